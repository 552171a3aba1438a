package muller.cli;

import static muller.base.Text.count;

import java.nio.file.Path;
import java.util.List;
import muller.base.Failure;
import muller.core.Design;
import muller.proof.Prover;
import muller.report.MismatchText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description = "Check Verilog against the decoder's contract: on every input, up to 32 bits.",
    footer = "  muller prove --code 2,5 --verilog ecc/rtl/*.v --module rm_2_5_decoder")
final class ProveCommand extends Subcommand {
  private static final long MAX_BUDGET = 1_000_000_000_000L;

  @Mixin private DesignOptions options;

  @Option(
      names = "--verilog",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Check these files instead of a generated core.")
  private @Nullable List<Path> files;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "For longer codes: error patterns to list, and to sample. Default: 500000.")
  private long budget = 500_000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For longer codes: chooses the samples. Default: 1.")
  private long seed = 1;

  @Override
  public Integer call() {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw Failure.badInput(
          "--budget " + budget + " is out of range. Give 1 to " + MAX_BUDGET + ".");
    }
    if (files != null && options.choosesLogic()) {
      throw Failure.badInput(
          "--verilog holds its design already. Give only --code, --systematic and --module with"
              + " it.");
    }
    Design design = options.design();
    Prover prover =
        files == null
            ? Prover.of(
                design.code(), design.systematic(), options.files().decoder(), options.module())
            : new Prover(design.code(), design.systematic(), files, options.module());
    Prover.Result result = prover.run(budget, seed, console());

    String subject =
        options.module()
            + (result.latency() == 0 ? "" : ", with a latency of " + result.latency() + ",");
    if (result.counterexample().isPresent()) {
      console()
          .print(
              "FAIL: "
                  + subject
                  + " breaks the contract. A counterexample:\n"
                  + MismatchText.of(result.counterexample().get()).indent(2));
      return Failure.NEGATIVE;
    }
    console()
        .print(
            result.exhaustive()
                ? "PROVED: %s meets the %s contract on all %s inputs.\n"
                    .formatted(subject, design.code(), count(result.words()))
                : "PASS, but this is no proof: %s has 2^%d inputs, and %s was tried on %s.\nThose were every pattern of up to %d errors, and %s samples of up to %d (seed %d), each on 64 random codewords.\n"
                    .formatted(
                        design.code(),
                        design.code().n(),
                        subject,
                        count(result.words()),
                        result.listedWeight(),
                        count(budget),
                        design.code().t() + 1,
                        seed));
    return 0;
  }
}
