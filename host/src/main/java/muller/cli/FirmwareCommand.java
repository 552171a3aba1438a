package muller.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import muller.base.Failure;
import muller.base.OutputFolder;
import muller.board.Clock;
import muller.flow.ExportedFirmware;
import muller.flow.Firmware;
import muller.flow.Image;
import muller.flow.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "firmware",
    description = "Write the whole test firmware as plain Verilog, for any FPGA and tool chain.",
    footer = "  muller firmware --clock-mhz 27 --target gowin -o firmware")
final class FirmwareCommand extends Subcommand {
  private static final int MAX_CLOCK_MHZ = 1000;

  @Mixin private DesignOptions design;
  @Mixin private VerilogOption verilog;
  @Mixin private BaudOption baud;

  @Option(
      names = "--clock-mhz",
      required = true,
      paramLabel = "F",
      description = "The frequency at the clock pin.")
  private double clockMhz;

  @Option(
      names = "--image",
      paramLabel = "NAME",
      description = "full, verify or selftest. Default: full, if the code has a self-test.")
  private @Nullable Image image;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write rtl/ and a note on the pins into.")
  private Path folder;

  @Override
  public Integer call() {
    if (!(clockMhz >= 1 && clockMhz <= MAX_CLOCK_MHZ)) {
      throw Failure.badInput(
          "--clock-mhz %s is out of range. Give 1 to %d, such as 27 or 14.7456."
              .formatted(clockMhz, MAX_CLOCK_MHZ));
    }
    FirmwareOptions.requireOffered(image);
    OutputFolder destination = new OutputFolder(folder, "firmware");
    Subject subject = verilog.subject(design, console());
    Image chosen = Objects.requireNonNullElse(image, Image.largestFor(subject.design()));
    var exported =
        ExportedFirmware.of(
            new Firmware(subject, chosen, new Clock((int) Math.round(clockMhz * 1e6)), baud.rate()),
            design.target());
    Map<String, String> files = exported.files();
    destination.writeTexts(files);
    files.keySet().forEach(name -> console().print(folder.resolve(name) + "\n"));
    console()
        .note(
            "This is build %s. %s names its five pins."
                .formatted(exported.buildId(), folder.resolve("README.md")));
    return 0;
  }
}
