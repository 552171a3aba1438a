package muller.model;

import muller.code.Algorithm;
import muller.code.Code;
import muller.code.Encoding;
import muller.code.Word;

/** The decoder's contract in software: the judge of all hardware. It is thread-safe. */
public final class Model {
  private final Encoding encoding;
  private final Corrector corrector;

  public Model(Code code, Algorithm algorithm, boolean systematic) {
    encoding = new Encoding(code, systematic);
    corrector =
        switch (algorithm) {
          case IMPROVED -> new ImprovedCorrector(code);
          case CHEN -> new ChenCorrector(code);
          case REED -> new ReedCorrector(code);
        };
  }

  public Encoding encoding() {
    return encoding;
  }

  public Answer decode(Word received) {
    return decode(received, Trace.NONE);
  }

  public Answer decode(Word received, Trace trace) {
    // Past t errors the votes may give any word. Encoding its message gives a codeword for sure,
    // and that is within t bits exactly when the received word is correctable.
    Word message = encoding.messageOf(corrector.correct(received, trace));
    Word codeword = encoding.encode(message);
    int errors = codeword.plus(received).weight();
    boolean uncorrectable = errors > encoding.code().t();
    return new Answer(codeword, message, errors > 0 && !uncorrectable, uncorrectable);
  }
}
