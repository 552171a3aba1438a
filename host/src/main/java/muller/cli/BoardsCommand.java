package muller.cli;

import static muller.base.Text.count;
import static muller.base.Text.decimal;
import static muller.base.Text.label;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import muller.board.Board;
import muller.board.Boards;
import muller.board.Discovery;
import muller.board.Firmware;
import muller.board.UsbBridge;
import muller.report.Table;
import picocli.CommandLine.Command;

@Command(
    name = "boards",
    description = "List the known boards, and the ports of attached ones that match.",
    footer = "  muller boards")
final class BoardsCommand extends Subcommand {
  @Override
  public Integer call() {
    List<UsbBridge> bridges = Discovery.ofThisComputer().bridges();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("board", "device", "cells", "MHz", "top baud", "attached")));
    for (Board board : Boards.builtIn()) {
      List<String> ports =
          bridges.stream()
              .filter(bridge -> bridge.isA(board))
              .map(bridge -> bridge.describe(board))
              .toList();
      rows.add(
          List.of(
              board.name(),
              label(board.device()),
              count(board.device().logicCells()),
              decimal(board.oscillatorHz() / 1e6, 6),
              Collections.max(Firmware.bauds(board)).toString(),
              ports.isEmpty() ? "no" : String.join(", ", ports)));
    }
    console().print(new Table(rows).toString());
    return 0;
  }
}
