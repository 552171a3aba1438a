package muller.core;

/** What a core is tuned for. The wire protocol fixes the order. */
public enum Style {
  FAST,
  SMALL,
  PAPER
}
