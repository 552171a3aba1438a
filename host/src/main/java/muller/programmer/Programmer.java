package muller.programmer;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import muller.base.Setting;
import muller.board.Board;
import muller.toolchain.Runner;
import muller.toolchain.Tool;

/** A program that loads a bitstream. Some exit 0 after failing, so their output is what counts. */
public interface Programmer {
  /** A pattern in a programmer's output, with its cause and remedy. */
  record Symptom(String pattern, String cause) {}

  String NOT_FOUND =
      "it found no board that it may use. Plug the board in; if it is, muller doctor checks the"
          + " permissions.";
  String UNEXPLAINED = "it ended with exit code ";
  String NO_FLASH = "the flash chip does not respond. Check that the jumpers are set for flash.";
  String NOT_VERIFIED =
      "the flash does not hold what was written. Check the cable and the jumpers, and try again.";
  String NOT_STARTED =
      "the FPGA did not start. Check that the jumpers suit flash or SRAM, and that "
          + Setting.BOARD
          + " is right.";

  /**
   * The device that is to be programmed. What the system does not tell is empty.
   *
   * @param address its bus and device number, as in 001/004
   */
  record Destination(String address, String serial, String port) {
    /** Without leading zeros, as in 1/4. */
    String plainAddress() {
      return address.replaceAll("\\b0+", "");
    }
  }

  Tool tool();

  /** Whether it can program through this board's USB bridge. */
  boolean drives(Board board);

  /** Whether it can be told which device is meant, so that others like it may stay attached. */
  default boolean selects(Board board, Destination destination) {
    return !destination.address.isEmpty();
  }

  /** The name under which it gets the bitstream. */
  String file();

  /**
   * Left to itself a programmer takes the first bridge that it knows, whatever is behind it. So it
   * always gets the address, if the system tells one.
   */
  List<String> arguments(Board board, Destination destination, boolean sram);

  /** The first that matches counts, since one failure drags others after it. */
  List<Symptom> symptoms();

  /** A pattern that the output of a good run holds. */
  String success(boolean sram);

  /** What a good run's output says that could explain a failed handshake. */
  default Optional<String> doubt(String output) {
    return Optional.empty();
  }

  /** The cause and the remedy, if programming failed. */
  default Optional<String> problem(Runner.Outcome outcome, boolean sram) {
    String output = outcome.output().replaceAll("\u001b\\[[\\d;]*m", "");
    for (Symptom symptom : symptoms()) {
      if (Pattern.compile(symptom.pattern).matcher(output).find()) {
        return Optional.of(symptom.cause);
      }
    }
    if (outcome.timedOut()) {
      return Optional.of("it hung, and was stopped. Plug the board in again, and try again.");
    }
    String remedy = " Plug the board in again, or try another " + Setting.PROGRAMMER + ".";
    if (outcome.exitCode() != 0) {
      return Optional.of(UNEXPLAINED + outcome.exitCode() + "." + remedy);
    }
    return Pattern.compile(success(sram)).matcher(output).find()
        ? Optional.empty()
        : Optional.of("it did not report success." + remedy);
  }
}
