package muller.model;

import java.util.Set;
import muller.code.Word;

/**
 * One step on the protected memory.
 *
 * @param errors the bits that are flipped in a word that it writes
 */
public record MemoryOperation(Set<Action> actions, int address, Word message, Word errors) {
  /** All but one happen in the same clock. */
  public enum Action {
    READ,
    WRITE,
    /** A clock before the rest. */
    WRITE_FIRST,
    /** The scrubber's next word. */
    SCRUB,
    /** The counts. */
    CLEAR,
    /** Tells later runs that the initial contents were right. */
    VOUCH
  }

  public boolean does(Action action) {
    return actions.contains(action);
  }
}
