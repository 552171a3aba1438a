package muller.cli;

import java.util.Arrays;
import muller.base.Failure;
import muller.code.Algorithm;
import muller.code.Word;
import muller.model.Answer;
import muller.model.Model;
import muller.model.Trace;
import muller.words.WordFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "decode",
    description =
        "Print each word of a file with its codeword, its message and its number of errors.",
    footer = "  echo 0xd9c0a63c | muller decode --trace")
final class DecodeCommand extends FilterCommand {
  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description = "improved (default), chen or reed.")
  private Algorithm algorithm = Algorithm.IMPROVED;

  @Option(names = "--trace", description = "Print each function level, in comment lines.")
  private boolean traced;

  private long uncorrectable;

  @Override
  public Integer call() {
    if (traced && output == WordFormat.RAW) {
      throw Failure.badInput("--trace is text, and --output-format raw is not. Leave out one.");
    }
    Model model = new Model(code.code(), algorithm, code.systematic);
    forEachWord(
        code.code().n(),
        word -> print(word, model.decode(word, traced ? this::trace : Trace.NONE)));
    if (uncorrectable > 0 && output == WordFormat.RAW) {
      console()
          .note(
              uncorrectable + " words were uncorrectable, and their messages are written as zero.");
    }
    return uncorrectable > 0 ? Failure.NEGATIVE : 0;
  }

  private void print(Word received, Answer answer) {
    uncorrectable += answer.uncorrectable() ? 1 : 0;
    if (output == WordFormat.RAW) {
      console()
          .write(
              output.print(
                  answer.uncorrectable() ? Word.zero(answer.message().width()) : answer.message()));
    } else if (answer.uncorrectable()) {
      console().print(output.text(received) + " - - uncorrectable\n");
    } else {
      int errors = received.plus(answer.codeword()).weight();
      console()
          .print(
              output.text(received)
                  + " "
                  + output.text(answer.codeword())
                  + " "
                  + output.text(answer.message())
                  + " "
                  + errors
                  + "\n");
    }
  }

  private void trace(int level, String name, int index, int[] bits) {
    String vector = Arrays.toString(bits).replace(" ", "").replace('[', '(').replace(']', ')');
    console()
        .print(
            "# level "
                + level
                + ": "
                + name
                + (index == Trace.WHOLE ? "" : "_" + index)
                + " = "
                + vector
                + "\n");
  }
}
