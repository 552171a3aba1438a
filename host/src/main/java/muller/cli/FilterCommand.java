package muller.cli;

import java.util.function.Consumer;
import muller.code.Word;
import muller.words.WordFormat;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that prints something for each word of a file. */
abstract class FilterCommand extends Subcommand {
  @Mixin CodeOptions code;
  @Mixin private InputOptions input;

  @Option(
      names = "--output-format",
      paramLabel = "FORM",
      description =
          "hex (default), bin, verilog, vector, dec, memb, memh, or raw for the result's bytes"
              + " alone.")
  WordFormat output = WordFormat.HEX;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "One word a line. Default: standard input.")
  private String file = InputOptions.STANDARD_INPUT;

  final void forEachWord(int width, Consumer<Word> action) {
    input.read(
        file,
        width,
        console(),
        console(),
        words -> {
          words.forEachRemaining(action);
          return 0;
        });
  }
}
