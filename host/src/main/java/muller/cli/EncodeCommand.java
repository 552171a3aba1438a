package muller.cli;

import muller.base.Failure;
import muller.code.Encoding;
import muller.code.Word;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "encode",
    description =
        "Encode a file in software: print each data word (message) with its codeword, or write a"
            + " memory image.",
    footer = "  echo 0x3807 | muller encode")
final class EncodeCommand extends FilterCommand {
  @Option(
      names = "--pad",
      description = "Fill a partial word of raw, ihex or memh-bytes input with zeros.")
  private boolean pad;

  EncodeCommand() {
    super(Part.CODEWORD);
  }

  @Override
  public Integer call() {
    if (wordBytes() > 0 && !writesStoredBytes()) {
      throw Failure.badInput(
          "--word-bytes applies only to codewords in --output-format raw or ihex. Leave it out.");
    }
    Encoding encoding = new Encoding(layout());
    filter(
        encoding.messageWidth(),
        input.forMessages(pad, placement()),
        (words, message) -> {
          Word codeword = encoding.storedAt(words.address(), message);
          if (printsAllParts()) {
            console().print(output.text(message) + " " + output.text(codeword) + "\n");
          }
          return new Parts(message, codeword);
        });
    return 0;
  }
}
