package muller.memory;

import java.util.List;

/**
 * The bus memory's registers: the table behind the C header. Tests hold the Verilog and the manual
 * to it.
 */
final class RegisterMap {
  /** A register with its word, or an event with its bit. Users' software relies on the numbers. */
  record Row(int number, String name, String meaning) {}

  /** In order and without a gap, as the header's struct has them. */
  static final List<Row> REGISTERS =
      List.of(
          new Row(
              0, "STATUS", "The events since each was last cleared. Write 1 to a bit to clear it."),
          new Row(
              1,
              "IRQ_ENABLE",
              "The events that raise the interrupt, while they are in STATUS. None after a reset."),
          new Row(
              2,
              "CORRECTED_ADDRESS",
              "The number of the word that set CORRECTED. Later ones leave it, until that bit is"
                  + " cleared."),
          new Row(3, "UNCORRECTABLE_ADDRESS", "The same for UNCORRECTABLE."),
          new Row(
              4,
              "CORRECTED_COUNT",
              "How often a corrected word was found, up to 65,535. A write clears it."),
          new Row(5, "UNCORRECTABLE_COUNT", "The same for uncorrectable words."),
          new Row(
              6,
              "SCRUB_PASSES",
              "How often the scrubber has finished the last word. It wraps at 65,536."),
          new Row(
              7,
              "SCRUB_PACE",
              "The cycles that the scrubber pauses after each word, up to 65,535. 0, as after a"
                  + " reset, acts as 1."),
          new Row(
              8,
              "SCRUB_ENABLE",
              "1, as after a reset, lets the scrubber run. With 0 it finishes its word and stops."),
          new Row(
              9,
              "INJECT",
              "A mask of the lowest 16 stored bits. They are flipped in the next word that the bus"
                  + " writes, and in no later one. It reads as 0."));

  /** The bits of STATUS and IRQ_ENABLE. */
  static final List<Row> EVENTS =
      List.of(
          new Row(
              0,
              "CORRECTED",
              "A read, a partial write or the scrubber found a word that it could correct."),
          new Row(1, "UNCORRECTABLE", "One of them found a word that it could not correct."),
          new Row(2, "STARVED", "A busy bus has held the scrubber at one word for 255 cycles."));

  private RegisterMap() {}
}
