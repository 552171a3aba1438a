package muller.toolchain;

import java.nio.file.Path;
import java.util.List;

/** The model checker that comes with Yosys. */
public final class Abc {
  private static final Tool TOOL = new Tool("yosys-abc", "MULLER_ABC", "yosys", "-h", List.of());

  private Abc() {}

  public static String run(Path folder, String script) {
    return TOOL.run(folder, "abc.log", "-c", script);
  }
}
