package muller.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import muller.base.Failure;
import muller.base.OutputFolder;
import muller.board.Clock;
import muller.catalog.Catalog;
import muller.core.Target;
import muller.firmware.ExportedFirmware;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "firmware",
    description =
        "Export the FPGA test firmware (UART and test logic) as Verilog, for any toolchain. For a"
            + " CPU's program, see generate --init.",
    footer = {
      "  muller firmware --board basys3 -o firmware",
      "  muller firmware --clock-mhz 50 -o firmware"
    })
final class FirmwareCommand extends Subcommand {
  private static final int MAX_CLOCK_MHZ = 1000;

  /** With fewer, the full image of the default core does not fit. */
  private static final int FULL_IMAGE_CELLS = 2_000;

  @Mixin private DesignOptions design;
  @Mixin private VerilogOption verilog;
  @Mixin private BoardOptions board;
  @Mixin private MemoryOptions memory;

  @Option(
      names = "--clock-mhz",
      paramLabel = "F",
      description = "The frequency at the clock pin, for a board that Muller does not know.")
  private @Nullable Double clockMhz;

  @Option(
      names = "--image",
      paramLabel = "NAME",
      description =
          "Which test firmware: full, verify, selftest or memtest. Default: full, if the code has a"
              + " self-test and the board has room. --depth, --guard and --init need memtest.")
  private @Nullable Image image;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for rtl/, a README and, with --board, the pin file.")
  private Path folder;

  @Override
  public Integer call() {
    Clock clock = clock();
    FirmwareOptions.requireOffered(image);
    board.requireBridgeReaches(board.baud.rate());
    Optional<Target> ofBoard = board.named().map(named -> Catalog.familyOf(named).target());
    ofBoard.ifPresent(design::requireTarget);
    OutputFolder destination = new OutputFolder(folder, "firmware");
    Subject subject = verilog.subject(design, console());
    Image chosen = imageFor(subject);
    var contents = memory.toBuild(chosen, subject.design().layout(), console());
    var exported =
        ExportedFirmware.of(
            new Firmware(
                subject.withGuard(memory.placement.guard),
                chosen,
                clock,
                board.baud.rate(),
                contents),
            ofBoard.orElse(design.target()),
            board.named());
    Map<String, String> files = exported.files();
    destination.writeTexts(files);
    files.keySet().forEach(name -> console().print(folder.resolve(name) + "\n"));
    console()
        .note(
            "This is build %s. %s has the next steps."
                .formatted(exported.buildId(), folder.resolve("README.md")));
    return 0;
  }

  private Clock clock() {
    if (board.named().isPresent()) {
      if (clockMhz != null) {
        throw Failure.badInput(
            "a board has its own clock. Leave out either --board or --clock-mhz.");
      }
      return board.board().clock();
    }
    if (clockMhz == null) {
      throw Failure.badInput("Missing required option: '--clock-mhz=F', or else '--board=BOARD'.");
    }
    if (!(clockMhz >= 1 && clockMhz <= MAX_CLOCK_MHZ)) {
      throw Failure.badInput(
          "--clock-mhz %s is out of range. Give 1 to %d, such as 27 or 14.7456."
              .formatted(clockMhz, MAX_CLOCK_MHZ));
    }
    return new Clock((int) Math.round(clockMhz * 1e6));
  }

  private Image imageFor(Subject subject) {
    if (image != null) {
      return image;
    }
    if (board.named().filter(named -> named.device().logicCells() < FULL_IMAGE_CELLS).isPresent()) {
      console()
          .note(
              "The "
                  + board.board().title()
                  + " is small, so this is the verify image. --image gives another.");
      return Image.VERIFY;
    }
    return Image.largestFor(subject.design());
  }
}
