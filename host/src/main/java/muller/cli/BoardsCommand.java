package muller.cli;

import static muller.base.Text.count;
import static muller.base.Text.decimal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.firmware.Firmware;
import muller.report.Table;
import muller.usb.Discovery;
import muller.usb.UsbBridge;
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
    for (Board board : Catalog.boards()) {
      List<String> ports =
          bridges.stream()
              .filter(bridge -> bridge.isA(board))
              .map(bridge -> bridge.describe(board))
              .toList();
      rows.add(
          List.of(
              board.name(),
              board.device().label(),
              count(board.device().logicCells()),
              decimal(board.clock().oscillatorHz() / 1e6, 6),
              Collections.max(Firmware.bauds(board)).toString(),
              ports.isEmpty() ? "no" : String.join(", ", ports)));
    }
    console().print(new Table(rows).toString());
    return 0;
  }
}
