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
          new Row(0, "STATUS", "Sticky event flags. Write 1 to a bit to clear it."),
          new Row(
              1,
              "IRQ_ENABLE",
              "The interrupt mask: the bits of STATUS that raise irq_o. Resets to 0."),
          new Row(
              2,
              "CORRECTED_ADDRESS",
              "The word address of the error that set CORRECTED. It holds until that bit is"
                  + " cleared. Read-only."),
          new Row(
              3,
              "UNCORRECTABLE_ADDRESS",
              "The word address of the error that set UNCORRECTABLE. It holds until that bit is"
                  + " cleared. Read-only."),
          new Row(
              4,
              "CORRECTED_COUNT",
              "Correctable words found, also by the scrubber. It saturates at 65,535. A write"
                  + " clears it."),
          new Row(
              5,
              "UNCORRECTABLE_COUNT",
              "Uncorrectable words found, also by the scrubber. It saturates at 65,535. A write"
                  + " clears it."),
          new Row(
              6,
              "SCRUB_PASSES",
              "Completed passes of the scrubber. It wraps at 65,536. Read-only."),
          new Row(
              7,
              "SCRUB_PACE",
              "Sets the scrub interval: idle cycles after each word, up to 65,535. Resets to 0,"
                  + " which acts as 1."),
          new Row(
              8,
              "SCRUB_ENABLE",
              "1 runs the scrubber. With 0 it finishes its current word and stops. Resets to 1."),
          new Row(
              9,
              "INJECT",
              "Error injection: a mask of the lowest 16 stored bits, which are flipped in the next"
                  + " write to the memory only. It reads as 0."));

  /** The bits of STATUS and IRQ_ENABLE. */
  static final List<Row> EVENTS =
      List.of(
          new Row(
              0, "CORRECTED", "A read, a partial write or the scrubber found a correctable word."),
          new Row(
              1,
              "UNCORRECTABLE",
              "A read, a partial write or the scrubber found an uncorrectable word."),
          new Row(
              2, "STARVED", "Bus traffic has stalled the scrubber on one word for 255 cycles."));

  private RegisterMap() {}
}
