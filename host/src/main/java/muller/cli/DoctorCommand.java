package muller.cli;

import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.List;
import muller.base.Failure;
import muller.board.Boards;
import muller.board.Discovery;
import muller.board.Doctor;
import muller.toolchain.Cache;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Check the tools, the permissions and the attached boards, and say how to mend them.",
    footer = "  muller doctor")
final class DoctorCommand extends Subcommand {
  @Option(names = "--board", paramLabel = "BOARD", description = "Look for this board only.")
  private @Nullable String board;

  @Override
  public Integer call() {
    Doctor doctor = new Doctor(Discovery.ofThisComputer(), Cache.standard());
    List<Doctor.Finding> findings = new ArrayList<>(doctor.computer());
    findings.addAll(
        doctor.attached(board == null ? Boards.builtIn() : List.of(Boards.named(board))));
    findings.forEach(
        finding -> console().print("%-8s %s\n".formatted(label(finding.level()), finding.text())));
    return findings.stream().anyMatch(finding -> finding.level() == Doctor.Level.PROBLEM)
        ? Failure.NO_ANSWER
        : 0;
  }
}
