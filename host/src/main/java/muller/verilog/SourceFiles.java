package muller.verilog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Setting;
import muller.toolchain.Runner;
import muller.toolchain.Tool;
import muller.toolchain.Yosys;

/**
 * Users' Verilog files, copied for Yosys. Their paths never enter a script: it names a copy, and a
 * link to its folder for includes and memory contents.
 */
final class SourceFiles {
  private static final int MAX_FILE_BYTES = 64 << 20;

  private final List<Path> files;
  private final List<String> texts = new ArrayList<>();

  SourceFiles(List<Path> files) {
    this.files = files;
    for (Path file : files) {
      byte[] text;
      try (var stream = Files.newInputStream(file)) {
        text = stream.readNBytes(MAX_FILE_BYTES + 1);
      } catch (IOException e) {
        throw Failure.cannotRead(file, e);
      }
      if (text.length > MAX_FILE_BYTES) {
        throw Failure.badInput(file + " is over 64 MiB. Give the decoder's own Verilog files.");
      }
      texts.add(new String(text, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", ""));
    }
  }

  /** Makes the copies, and gives the commands that read them. */
  String copyTo(Path folder) throws IOException {
    StringBuilder script = new StringBuilder();
    for (int i = 0; i < files.size(); i++) {
      String link = "include" + i;
      String copy = texts.get(i).replaceAll("\\$readmem[bh]\\s*\\(\\s*\"(?!/)", "$0" + link + "/");
      Files.writeString(folder.resolve(copyName(i)), copy, ISO_8859_1);
      script
          .append("read_verilog -defer ")
          .append(files.get(i).toString().endsWith(".sv") ? "-sv " : "");
      if (copy.contains("`include") || copy.contains("$readmem")) {
        Files.createSymbolicLink(
            folder.resolve(link), files.get(i).toAbsolutePath().resolveSibling(""));
        script.append("-I" + link + " ");
      }
      script.append(copyName(i)).append('\n');
    }
    return script.toString();
  }

  private static String copyName(int index) {
    return "source_" + index + ".v";
  }

  String vendorCells() {
    return VendorCells.readCommand(String.join("\n", texts));
  }

  /** The file and the line that declare a module. */
  String placeOf(String module) {
    Pattern declaration =
        Pattern.compile("(?m)^[^/\\n]*?\\bmodule\\s+" + Pattern.quote(module) + "\\b");
    for (int i = 0; i < files.size(); i++) {
      Matcher found = declaration.matcher(texts.get(i));
      if (found.find()) {
        return files.get(i) + ":" + texts.get(i).substring(0, found.end()).lines().count();
      }
    }
    return files.get(0).toString();
  }

  /** Runs a script that reads the copies. If Yosys rejects them, that is the user's to mend. */
  void run(Path folder, String... script) throws IOException {
    Runner.Outcome outcome = Yosys.attempt(folder, script);
    if (!outcome.succeeded() && outcome.output().contains("ERROR:")) {
      throw rejected(outcome);
    }
    Tool.YOSYS.outputOf(outcome);
  }

  private Failure rejected(Runner.Outcome outcome) {
    List<String> complaints =
        outcome
            .output()
            .lines()
            .filter(line -> line.matches(".*(ERROR:|Warning: (Wire|multiple|found logic)).*"))
            .toList();
    String complaint =
        String.join(
            "\n  ", complaints.subList(Math.max(0, complaints.size() - 4), complaints.size()));
    for (int i = 0; i < files.size(); i++) {
      complaint = complaint.replace(copyName(i), files.get(i).toString());
    }
    return Failure.badInput(
        "Yosys cannot read the design. Mend the Verilog, give all of its files, and name its top with %s.\n  %s\n%s"
            .formatted(Setting.MODULE, complaint, outcome.keepLog()));
  }
}
