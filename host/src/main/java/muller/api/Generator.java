package muller.api;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import muller.base.Progress;
import muller.base.Text;
import muller.code.Algorithm;
import muller.code.Layout;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Recipe;
import muller.core.Style;
import muller.core.Target;
import muller.memory.MemoryDefaults;

/**
 * Builds what {@code muller generate} writes, with the same options. A value that the command would
 * refuse gives an {@link IllegalArgumentException}.
 */
public final class Generator {
  private final Layout layout;
  private Algorithm algorithm = Design.DEFAULT.algorithm();
  private Style style = Design.DEFAULT.style();
  private Target target = Target.GENERIC;
  private int stages;
  private ModuleName module;
  private MemoryDefaults memory = MemoryDefaults.STANDARD;

  Generator(Layout layout) {
    this.layout = layout;
    this.module = ModuleName.defaultFor(layout.code());
  }

  /**
   * Chooses the decoder.
   *
   * @param name improved, chen or reed
   * @return this generator
   */
  public Generator decoder(String name) {
    algorithm = constant(Algorithm.class, name);
    return this;
  }

  /**
   * Chooses the style.
   *
   * @param name fast, small or paper
   * @return this generator
   */
  public Generator style(String name) {
    style = constant(Style.class, name);
    return this;
  }

  /**
   * Chooses the target.
   *
   * @param name generic, ice40, ecp5, gowin or xilinx
   * @return this generator
   */
  public Generator target(String name) {
    target = constant(Target.class, name);
    return this;
  }

  /**
   * Chooses the latency.
   *
   * @param cycles 0 for a combinational decoder
   * @return this generator
   */
  public Generator stages(int cycles) {
    stages = cycles;
    return this;
  }

  /**
   * Names the decoder's module.
   *
   * @param name a plain Verilog identifier
   * @return this generator
   */
  public Generator module(String name) {
    module = ReedMuller.checked(() -> ModuleName.of(name, layout.code()));
    return this;
  }

  /**
   * Chooses the memories' default size.
   *
   * @param words their parameter Depth
   * @return this generator
   */
  public Generator depth(int words) {
    memory = ReedMuller.checked(() -> new MemoryDefaults(words, "", Recipe.ofDepth(words)));
    return this;
  }

  /** {@return the text of each file, by its relative path; nothing is written} */
  public SortedMap<String, String> files() {
    return ReedMuller.checked(
        () -> {
          Design design = new Design(layout, algorithm, style, stages);
          return Collections.unmodifiableSortedMap(
              new TreeMap<>(new CoreFiles(design, target, module, memory, Progress.SILENT).all()));
        });
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Text.constant(type, name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Text.quote(name) + " is not one of " + Text.labels(type)));
  }
}
