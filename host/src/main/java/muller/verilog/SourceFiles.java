package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Scratch;
import muller.base.Setting;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/**
 * Users' Verilog files, copied for Yosys. Their paths never enter a script: it names a copy, and a
 * link to its folder for includes and memory contents.
 *
 * @param texts without a byte-order mark, one character a byte
 */
record SourceFiles(List<Path> files, List<String> texts, Reading reading) {
  private static final int MAX_FILE_BYTES = 64 << 20;

  /**
   * Yosys looks for a memory's file here first, so ../table.hex must not lead out of the scratch.
   */
  private static final String WORKING_FOLDER = "a/b/c/d/e/f";

  private static final Pattern COPY = Pattern.compile("folder_(\\d{1,9})/(source\\.v)?");

  /** A step in a folder that holds the copies. {@code read} is the commands that read them. */
  interface Job<T> {
    T run(Path folder, String read) throws IOException;
  }

  static SourceFiles read(List<Path> files) {
    return new SourceFiles(files, files.stream().map(SourceFiles::textOf).toList(), Reading.YOSYS);
  }

  private static String textOf(Path file) {
    try (var stream = Files.newInputStream(file)) {
      byte[] text = stream.readNBytes(MAX_FILE_BYTES + 1);
      if (text.length > MAX_FILE_BYTES) {
        throw Failure.badInput(file + " is over 64 MiB. Give the decoder's own Verilog files.");
      }
      return new String(text, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
  }

  SourceFiles as(Reading other) {
    return new SourceFiles(files, texts.stream().map(other::edited).toList(), other);
  }

  SourceFiles withTexts(List<String> edited) {
    return new SourceFiles(files, edited, reading);
  }

  /** The numbers of the files that some output of Yosys points into. */
  static Set<Integer> namedIn(String output) {
    return COPY.matcher(output)
        .results()
        .map(found -> Integer.valueOf(found.group(1)))
        .collect(toSet());
  }

  <T> T inScratch(Job<T> job) {
    try (Scratch scratch = Scratch.create()) {
      Path folder = Files.createDirectories(scratch.path().resolve(WORKING_FOLDER));
      StringBuilder read = new StringBuilder();
      for (int i = 0; i < files.size(); i++) {
        String link = "folder_" + i;
        String text = texts.get(i);
        // Yosys then takes the copy to lie in the user's folder, and looks there for memory files.
        Files.writeString(
            folder.resolve("copy_" + i + ".v"),
            reading.prelude + "`line 1 \"" + link + "/source.v\" 0\n" + text,
            ISO_8859_1);
        if (text.contains("`include") || text.contains("$readmem")) {
          Files.createSymbolicLink(
              folder.resolve(link), files.get(i).toAbsolutePath().resolveSibling(""));
        }
        read.append(
            "read_verilog -defer %s-I%s copy_%d.v\n"
                .formatted(files.get(i).toString().endsWith(".sv") ? "-sv " : "", link, i));
      }
      return job.run(folder, read.toString());
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** Yosys's words, with the user's paths for ours. */
  String withUsersPaths(String text) {
    return COPY.matcher(text.replaceAll("copy_(\\d+)\\.v", "folder_$1/source.v"))
        .replaceAll(
            found -> {
              int index = Integer.parseInt(found.group(1));
              if (index >= files.size()) {
                return "$0";
              }
              Path file = files.get(index);
              return Matcher.quoteReplacement(
                  found.group(2) == null
                      ? file.toAbsolutePath().resolveSibling("") + "/"
                      : file.toString());
            });
  }

  /** If Yosys rejects the files, that is the user's to fix. */
  void require(Runner.Outcome outcome) {
    if (!outcome.succeeded() && outcome.output().contains("ERROR:")) {
      throw Failure.badInput(
          "Yosys cannot read the design. Fix the Verilog, give all of its files, and name its top with %s.\n  %s\n%s"
              .formatted(Setting.MODULE, withUsersPaths(complaints(outcome)), outcome.keepLog()));
    }
    Tool.YOSYS.outputOf(outcome);
  }

  static String complaints(Runner.Outcome outcome) {
    List<String> lines =
        outcome
            .output()
            .lines()
            .filter(line -> line.matches(".*(ERROR:|Warning: (Wire|multiple|found logic)).*"))
            .toList();
    return String.join("\n  ", lines.subList(Math.max(0, lines.size() - 4), lines.size()));
  }
}
