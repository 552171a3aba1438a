package muller.verilog;

import static muller.verilog.BitProgram.FALSE;
import static muller.verilog.BitProgram.TRUE;

/** Verilog's gates over 0, 1 and x. Where no x is near, they add nothing to the program. */
record Ternary(BitProgram program) {
  /** Two literals. On the inputs where {@code undefined} is true, {@code value} means nothing. */
  record Bit(int value, int undefined) {
    static final Bit X = new Bit(FALSE, TRUE);
    static final Bit UNKNOWN = of(BitProgram.UNKNOWN);

    static Bit of(int value) {
      return new Bit(value, FALSE);
    }

    /** From Yosys's 0, 1, x or z. */
    static Bit constant(char digit) {
      return digit == '0' ? of(FALSE) : digit == '1' ? of(TRUE) : X;
    }

    Bit not() {
      return new Bit(value ^ 1, undefined);
    }

    /** Whether the word alone decides it, even if it decides on x. */
    boolean isKnown() {
      return value >= 0 && undefined >= 0;
    }
  }

  /** A defined 0 hides an x. */
  Bit and(Bit a, Bit b) {
    int both = program.and(a.undefined, b.undefined);
    int one = program.or(program.and(a.undefined, b.value), program.and(b.undefined, a.value));
    return new Bit(program.and(a.value, b.value), program.or(both, one));
  }

  Bit or(Bit a, Bit b) {
    return and(a.not(), b.not()).not();
  }

  Bit xor(Bit a, Bit b) {
    return new Bit(program.xor(a.value, b.value), program.or(a.undefined, b.undefined));
  }

  /** An undefined choice is harmless only between two equal, defined bits. */
  Bit mux(Bit select, Bit ifClear, Bit ifSet) {
    int undefined = program.mux(select.value, ifClear.undefined, ifSet.undefined);
    if (select.undefined != FALSE) {
      Bit difference = xor(ifClear, ifSet);
      int matters = program.or(difference.value, difference.undefined);
      undefined = program.or(undefined, program.and(select.undefined, matters));
    }
    return new Bit(program.mux(select.value, ifClear.value, ifSet.value), undefined);
  }
}
