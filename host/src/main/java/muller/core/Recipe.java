package muller.core;

import static muller.base.Text.label;

import muller.code.Layout;

/**
 * A design as the command that makes it. Generated files, build.json and reports all store this
 * text, so it is a format that never changes, whichever front end asked.
 */
public final class Recipe {
  private Recipe() {}

  public static String of(Design design) {
    return "--code %s --decoder %s --style %s%s%s"
        .formatted(
            design.code().option(),
            label(design.algorithm()),
            label(design.style()),
            design.stages() > 0 ? " --stages " + design.stages() : "",
            layoutOptions(design.layout()));
  }

  /** Of a user's decoder only the ports' meaning is known. */
  public static String of(Design design, boolean usersDecoder) {
    return usersDecoder ? of(design.layout()) + " --verilog (the user's own decoder)" : of(design);
  }

  /** An image of codewords stores this, for its readers to compare. */
  public static String of(Layout layout) {
    return "--code " + layout.code().option() + layoutOptions(layout);
  }

  private static String layoutOptions(Layout layout) {
    String guard = layout.guarded() ? " --guard" : "";
    if (!layout.isWhole()) {
      return " --data-bits " + layout.dataBits() + guard;
    }
    return (layout.systematic() ? " --systematic" : "") + guard;
  }

  public static String ofDepth(int words) {
    return " --depth " + words;
  }

  static String command(Design design, Target target, ModuleName name) {
    return "muller generate %s --target %s --module %s".formatted(of(design), label(target), name);
  }
}
