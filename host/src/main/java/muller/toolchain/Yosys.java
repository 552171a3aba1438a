package muller.toolchain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs Yosys scripts. Only names that Muller chose or checked may go into one. */
public final class Yosys {
  private Yosys() {}

  public static String run(Path folder, String... script) throws IOException {
    return Tool.YOSYS.outputOf(attempt(folder, script));
  }

  /** For Verilog that may be at fault itself. */
  public static Runner.Outcome attempt(Path folder, String... script) throws IOException {
    Files.writeString(folder.resolve("yosys.ys"), String.join("\n", script) + "\n");
    return Runner.run(
        Tool.YOSYS.command("-s", "yosys.ys"), folder, "yosys.log", Runner.BUILD_DEADLINE);
  }
}
