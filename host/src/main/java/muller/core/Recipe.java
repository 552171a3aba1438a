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
    return usersDecoder
        ? "--code %s%s --verilog (the user's own decoder)"
            .formatted(design.code().option(), layoutOptions(design.layout()))
        : of(design);
  }

  private static String layoutOptions(Layout layout) {
    if (!layout.isWhole()) {
      return " --data-bits " + layout.dataBits();
    }
    return layout.systematic() ? " --systematic" : "";
  }

  static String command(Design design, Target target, ModuleName name) {
    return "muller generate %s --target %s --module %s".formatted(of(design), label(target), name);
  }
}
