package muller.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.check.Claim;
import muller.check.memtest.MemoryCheck;
import muller.firmware.Image;
import muller.link.Connection;
import muller.link.Link;
import muller.report.MemoryReport;
import muller.report.Report;
import muller.usb.Flasher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "memtest",
    description = "Test the ECC memory in a board's block RAM, against the model.",
    footer = "  muller memtest --board icebreaker --virtual --depth 512")
final class MemtestCommand extends BoardRun {
  @Mixin private MemoryOptions memory;
  @Mixin private ProgrammerOptions programmer;

  private final MemoryCheck test = new MemoryCheck();

  @Override
  void perform() {
    source.firmware.use(memory);
    boolean loads = !where.virtual && source.firmware.board.named().isPresent() && where.loadable();
    using(
        loads ? load() : connect(Image.MEMTEST),
        connection -> {
          Link link = connection.link();
          test.run(
              link,
              memory.toExpect(
                  MemoryCheck.memoryOn(link), link.identity().design().layout(), console()),
              console());
        });
  }

  private Connection load() {
    Flasher flasher = programmer.flasher(source.board(), where.port(), true, console());
    programmer.protectFlash(flasher);
    return source.loadInto(flasher, source.bitstream(Image.MEMTEST, console()), console());
  }

  @Override
  Optional<Path> inputFile() {
    return memory.file();
  }

  @Override
  Report report(Report.Run run) {
    return MemoryReport.of(run, test);
  }

  @Override
  List<Claim> findings() {
    return test.claims();
  }
}
