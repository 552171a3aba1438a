package muller.usb;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import muller.base.Progress;
import muller.cli.Cli;
import muller.family.OpenFamily;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.Subject;
import muller.flow.Bitstream;
import muller.flow.Build;
import muller.flow.Rigs;
import muller.toolchain.Cache;
import muller.toolchain.Runner;
import muller.virtual.PllModel;
import muller.virtual.Simulator;
import muller.virtual.TimingSimulator;
import muller.virtual.VirtualBoard;

/** An iCEstick on a made-up computer, which runs whatever bitstream its programmer is given. */
final class StandInChip implements AutoCloseable {
  private static final int BAUD = 3_000_000;

  private final Path root;
  private final String port;
  private final String register;
  private final int addedPs;
  private Optional<VirtualBoard> running = Optional.empty();

  /** That register of the chip is so many picoseconds slower than nextpnr thinks. */
  StandInChip(MadeUpComputer computer, String port, String register, int addedPs)
      throws IOException {
    this.root = computer.root();
    this.port = port;
    this.register = register;
    this.addedPs = addedPs;
    computer.programmer(
        "rm -f ROOT/done; cp design.bin ROOT/part; mv ROOT/part ROOT/loading; until [ -e ROOT/done ]; do echo page; sleep 0.1; done; [ ! -e ROOT/fails ] && echo VERIFY OK Bye."
            .replace("ROOT", root.toString()));
  }

  /**
   * Hears of each bitstream while the programmer still runs, and says whether the chip takes it.
   */
  interface Witness {
    boolean takes(Path bitstream, Process muller) throws IOException, InterruptedException;
  }

  Cli.Run serve(ProcessBuilder command) throws IOException, InterruptedException {
    return serve(command, (bitstream, muller) -> true);
  }

  Cli.Run serve(ProcessBuilder command, Witness witness) throws IOException, InterruptedException {
    Process process = command.start();
    try {
      Path loading = root.resolve("loading");
      while (!process.waitFor(50, MILLISECONDS)) {
        if (Files.exists(loading)) {
          Path bitstream = Files.move(loading, root.resolve("taken"), REPLACE_EXISTING);
          if (witness.takes(bitstream, process)) {
            close();
            running = Optional.of(start(bitstream));
            MadeUpComputer.connect(port, running.get());
          }
          if (Files.notExists(loading)) {
            Files.writeString(root.resolve("done"), "");
          }
        }
      }
      return Cli.finish(process);
    } finally {
      Runner.kill(process);
    }
  }

  /** A latency image's delays belong to the build that made these bytes, which is in the cache. */
  private VirtualBoard start(Path bitstream) throws IOException {
    for (File entry : Cache.standard().root().toFile().listFiles()) {
      Path made = entry.toPath().resolve(OpenFamily.BITSTREAM);
      if (Files.exists(made) && Files.mismatch(made, bitstream) < 0) {
        Build build =
            new Build(
                Rigs.ICESTICK,
                new Firmware(Subject.of(Rigs.TINY), Image.LATENCY, Rigs.ICESTICK.clock(), BAUD),
                entry.toPath());
        if (build.info().image().equals("latency")) {
          return new TimingSimulator(Cache.standard(), PllModel.IDEAL)
              .start(Rigs.lateFrom(register, build, root, addedPs), Optional.empty());
        }
      }
    }
    return new Simulator(Cache.standard(), Progress.SILENT)
        .start(Rigs.ICESTICK, Bitstream.read(bitstream, Rigs.ICESTICK), BAUD);
  }

  @Override
  public void close() {
    running.ifPresent(VirtualBoard::close);
  }
}
