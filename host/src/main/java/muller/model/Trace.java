package muller.model;

/** Receives a decoder's intermediate values, one function level after another. */
public interface Trace {
  Trace NONE = (level, name, index, bits) -> {};

  /** For a value that has no index. */
  int WHOLE = -1;

  /** The array is the decoder's own: read it now, and do not keep it. */
  void record(int level, String name, int index, int[] bits);
}
