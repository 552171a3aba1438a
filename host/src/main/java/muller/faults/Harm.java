package muller.faults;

import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;

/**
 * What a flipped LUT bit must do to a word in order to count. Each condition is a truth table, with
 * corrected_o and uncorrectable_o as its pins.
 */
public enum Harm {
  /** Any answer that the contract forbids. */
  ANY,
  /** Wrong data without uncorrectable_o, for a word that is clean or correctable. */
  SILENT,
  /** The same for a clean word. */
  SILENT_ON_CLEAN;

  private static final long ANY_FLAGS = 0b1111;
  private static final long NOT_UNCORRECTABLE = 0b0011;

  /** The flags that are no harm in themselves. */
  long permittedFlags(Duty duty) {
    if (this != ANY) {
      return ANY_FLAGS;
    }
    long table = 0;
    for (int flags = 0; flags < 1 << LutNetwork.FLAGS; flags++) {
      table |= duty.permits(flags % 2 == 1, flags / 2 == 1) ? 1 << flags : 0;
    }
    return table;
  }

  /** The flags with which wrong data is a harm. */
  long flagsOfWrongData(Duty duty) {
    return switch (this) {
      case ANY -> duty.fixesData() ? ANY_FLAGS : 0;
      case SILENT -> duty.fixesData() ? NOT_UNCORRECTABLE : 0;
      case SILENT_ON_CLEAN -> duty == Duty.CLEAN ? NOT_UNCORRECTABLE : 0;
    };
  }
}
