package muller.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import muller.base.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Write a decoder's Verilog, with its encoder, stream wrapper and test bench.",
    footer = "  muller generate --target ice40 --stages 2 -o ecc")
final class GenerateCommand extends Subcommand {
  @Mixin private DesignOptions design;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write rtl/ and tb/ into.")
  private Path folder;

  @Override
  public Integer call() {
    OutputFolder destination = new OutputFolder(folder, design.module().text());
    Map<String, byte[]> files = new TreeMap<>();
    design.files().all().forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    destination.write(files);
    files.keySet().forEach(name -> console().print(folder.resolve(name) + "\n"));
    return 0;
  }
}
