package muller.code;

/** The three majority-logic decoders. The wire protocol fixes their order. */
public enum Algorithm {
  IMPROVED,
  CHEN,
  REED
}
