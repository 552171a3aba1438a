package muller.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import muller.base.OutputFolder;
import muller.family.OpenFamily;
import muller.firmware.Image;
import muller.flow.Build;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build",
    description = "Build a bitstream with Yosys and nextpnr.",
    footer = "  muller build --board icebreaker -o build/icebreaker")
final class BuildCommand extends Subcommand {
  @Mixin private FirmwareOptions firmware;
  @Mixin private MemoryOptions memory;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for design.bin, build.json and the logs.")
  private Path folder;

  @Override
  public Integer call() {
    firmware.use(memory);
    OutputFolder destination = new OutputFolder(folder, OpenFamily.BITSTREAM);
    firmware.board.requireBridgeReaches(firmware.board.baud.rate());
    Supplier<Build> job = firmware.checked(Image.VERIFY, console());
    Build build;
    try {
      build = job.get();
    } catch (RuntimeException e) {
      // An interrupt would close the files that are read to see whether they are ours.
      Thread.interrupted();
      Build.withdraw(destination);
      throw e;
    }
    build.export(destination);
    console()
        .print(
            "%s: build %s\n%s\n"
                .formatted(folder.resolve("design.bin"), build.info().buildId(), build.info()));
    return 0;
  }
}
