package muller.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muller.base.Failure;
import muller.base.OutputFolder;

/** A finished build, in the cache. */
public record Build(Firmware firmware, Path folder) {
  static final String BITSTREAM = "design.bin";
  static final String ASCII = "design.asc";
  static final String ROUTED = "routed.json";
  static final String DELAYS = "delays.sdf";

  public Bitstream bitstream() {
    return Bitstream.read(folder.resolve(BITSTREAM), firmware.board());
  }

  public BuildInfo info() {
    return bitstream().info().orElseThrow();
  }

  /** Copies the bitstream, its facts, its sources and the logs. */
  public void export(OutputFolder destination) {
    Map<String, byte[]> files = new TreeMap<>();
    firmware.sources().forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    try {
      for (String name :
          List.of(
              BITSTREAM,
              ASCII,
              BuildInfo.FILE,
              "pins.pcf",
              "timing.json",
              "yosys.ys",
              "yosys.log",
              "nextpnr.log")) {
        files.put(name, Files.readAllBytes(folder.resolve(name)));
      }
    } catch (IOException e) {
      throw Failure.noAnswer(
          "the cache changed under this run: " + Failure.reason(e) + ". Run again.");
    }
    destination.write(files);
  }
}
