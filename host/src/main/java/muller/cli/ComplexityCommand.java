package muller.cli;

import muller.base.Failure;
import muller.code.Code;
import muller.code.ReedMullerCode;
import muller.report.ComplexityTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "complexity",
    description =
        "Compare the improved, Chen and Reed decoders by their check-sums, votes and XORs.",
    footer = "  muller complexity --code 3,7")
final class ComplexityCommand extends Subcommand {
  @Option(names = "--code", paramLabel = "R,M", description = "The code RM(r,m). Default: 2,5.")
  private Code code = ReedMullerCode.RM_2_5;

  @Override
  public Integer call() {
    if (!(code instanceof ReedMullerCode)) {
      throw Failure.badInput(
          "this compares the paper's three decoders of a Reed-Muller code, and %s is not one. Give --code R,M."
              .formatted(code));
    }
    console().print(ComplexityTable.of(code));
    return 0;
  }
}
