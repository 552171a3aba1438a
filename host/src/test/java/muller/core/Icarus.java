package muller.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** Simulates Verilog in tests. */
public final class Icarus {
  private Icarus() {}

  /** Compiles with these arguments, which must give no warning, and runs. */
  public static Runner.Outcome simulate(Path folder, List<String> arguments) {
    List<String> command =
        Tool.IVERILOG.command("-o", "sim.vvp", "-I" + Path.of("../fpga/tb").toAbsolutePath());
    command.addAll(arguments);
    assertThat(
            Runner.run(command, folder, "iverilog.log", Runner.BUILD_DEADLINE).require("iverilog"))
        .isEmpty();
    return Runner.run(Tool.VVP.command("-n", "sim.vvp"), folder, "vvp.log", Duration.ofMinutes(5));
  }

  public static void assertPasses(Path folder, List<String> arguments) {
    assertThat(simulate(folder, arguments).require("vvp")).contains("PASS");
  }

  /** The options, and then every Verilog file in these folders. */
  public static List<String> arguments(String options, Path... folders) {
    Stream<String> files =
        Stream.of(folders)
            .flatMap(folder -> Stream.of(folder.toFile().listFiles()))
            .map(File::getAbsolutePath)
            .filter(name -> name.endsWith(".v"))
            .sorted();
    return Stream.concat(Stream.of(options.split(" ")), files).toList();
  }
}
