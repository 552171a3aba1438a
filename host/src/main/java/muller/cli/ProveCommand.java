package muller.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import muller.base.Failure;
import muller.core.Design;
import muller.memory.MemoryDefaults;
import muller.proof.Conclusion;
import muller.proof.Proof;
import muller.report.MismatchText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "prove",
    description =
        "Formally verify a decoder and its encoder: on every input, for codes up to RM(3,6) and for"
            + " eg64.",
    footer = "  muller prove --code 2,5 --verilog ecc/rtl/*.v --module rm_2_5_decoder")
final class ProveCommand extends Subcommand {
  @Mixin private DesignOptions options;

  @Mixin private VerilogOption verilog;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "If a full proof is not possible: how many error patterns to enumerate, and how many to"
              + " sample. Default: 500000.")
  private long budget = Proof.DEFAULT_BUDGET;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "If a full proof is not possible: the random seed for the samples. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--require-proof",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description =
          "Exit 3 unless every input was covered (default). With --no-require-proof, sampling can"
              + " pass.")
  private boolean requireProof;

  @Override
  public Integer call() {
    Optional<List<Path>> files = verilog.files(options);
    Design design = options.design();
    Proof proof = new Proof(design.layout(), options.module(), budget, seed, MismatchText::of);
    Conclusion conclusion =
        files.isEmpty()
            ? proof.ofSources(
                options.files(false, MemoryDefaults.STANDARD, console()).codec(), console())
            : proof.ofFiles(files.get(), console());
    console().print(conclusion.verdict(requireProof));
    if (requireProof && conclusion.level() == Conclusion.Level.UNPROVED) {
      throw Failure.noAnswer(
          "nothing wrong was found, but that is not a proof. docs/core.md says what can be proved."
              + " If samples are enough, give --no-require-proof.");
    }
    return conclusion.level() == Conclusion.Level.WRONG ? Failure.NEGATIVE : 0;
  }
}
