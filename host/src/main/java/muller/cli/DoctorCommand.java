package muller.cli;

import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.List;
import muller.base.Failure;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.doctor.Doctor;
import muller.toolchain.Cache;
import muller.usb.Discovery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Check the tools, the permissions and the attached boards, and say how to fix any problem.",
    footer = "  muller doctor")
final class DoctorCommand extends Subcommand {
  @Option(names = "--board", paramLabel = "BOARD", description = "Look for this board only.")
  private @Nullable String board;

  @Override
  public Integer call() {
    Doctor doctor = new Doctor(Discovery.ofThisComputer(), Cache.standard());
    List<Board> boards = board == null ? Catalog.boards() : List.of(Catalog.board(board));
    List<Doctor.Finding> findings = new ArrayList<>(doctor.computer(boards));
    boards.forEach(
        each ->
            each.notes()
                .forEach(note -> findings.add(new Doctor.Finding(Doctor.Level.NOTE, note))));
    findings.addAll(doctor.attached(boards));
    findings.forEach(
        finding ->
            console()
                .print(
                    "%-8s %s\n"
                        .formatted(
                            label(finding.level()), Console.FLAGS.appliedTo(finding.text()))));
    return findings.stream().anyMatch(finding -> finding.level() == Doctor.Level.PROBLEM)
        ? Failure.NO_ANSWER
        : 0;
  }
}
