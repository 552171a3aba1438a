package muller.board;

import java.util.List;
import java.util.Optional;

/** An FPGA that a board file may name. Each family has its own. */
public interface Device {
  /** As a board file spells it. */
  String label();

  default boolean isNamed(String text) {
    return label().equalsIgnoreCase(text);
  }

  int logicCells();

  /** A package's name as the tools take it, if the text is one. */
  Optional<String> packageNamed(String text);

  String examplePackage();

  /**
   * The speed grades that the tools know, the slowest first. None if they have one set of delays.
   */
  default List<String> speeds() {
    return List.of();
  }

  /**
   * JTAG reaches the SRAM on any board, so that is what is loaded unless the user says otherwise.
   */
  default boolean hasJtag() {
    return false;
  }

  /** Reads a pin file of the family's kind. */
  void readPins(SourceText file, Pins pins);
}
