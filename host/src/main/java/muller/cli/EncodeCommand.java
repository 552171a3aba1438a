package muller.cli;

import muller.code.Encoding;
import muller.code.Word;
import muller.words.WordFormat;
import picocli.CommandLine.Command;

@Command(
    name = "encode",
    description = "Print each message of a file with its codeword.",
    footer = "  echo 0x3807 | muller encode")
final class EncodeCommand extends FilterCommand {
  @Override
  public Integer call() {
    Encoding encoding = new Encoding(code.code(), code.systematic);
    forEachWord(
        encoding.messageWidth(),
        message -> {
          Word codeword = encoding.encode(message);
          if (output == WordFormat.RAW) {
            console().write(output.print(codeword));
          } else {
            console().print(output.text(message) + " " + output.text(codeword) + "\n");
          }
        });
    return 0;
  }
}
