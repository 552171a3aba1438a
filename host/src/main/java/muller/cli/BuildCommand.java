package muller.cli;

import java.nio.file.Path;
import muller.base.OutputFolder;
import muller.board.Build;
import muller.board.Image;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build",
    description = "Build a bitstream with Yosys, nextpnr and icepack.",
    footer = "  muller build --board icebreaker -o build/icebreaker")
final class BuildCommand extends Subcommand {
  @Mixin private FirmwareOptions firmware;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for design.bin, build.json and the logs.")
  private Path folder;

  @Override
  public Integer call() {
    OutputFolder destination = new OutputFolder(folder, "design.bin");
    Build build = firmware.build(Image.VERIFY, console());
    build.export(destination);
    console()
        .print(
            "%s: build %s\n%s\n"
                .formatted(folder.resolve("design.bin"), build.info().buildId(), build.info()));
    return 0;
  }
}
