package muller.check.latency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import muller.core.Design;
import muller.model.Model;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private final List<WordPair> pairs =
      WordPair.chain(new Model(Design.DEFAULT.layout()).encoding(), 2, 1);
  private final WordPair slow = pairs.get(0);
  private final WordPair quick = pairs.get(1);
  private final Standings standings = new Standings();

  private void capture(WordPair pair, double ns, int captures, int late) {
    for (int i = 0; i < captures; i++) {
      standings.add(pair, ns, i < late);
    }
  }

  @Test
  void aFewLuckyCapturesDoNotOutweighTheOtherPeriods() {
    capture(slow, 9.6, 48, 32);
    capture(quick, 9.6, 48, 20);
    capture(slow, 9.9, 6, 0);
    capture(quick, 9.9, 6, 2);
    assertThat(standings.suspects()).containsExactly(slow, quick);
  }

  @Test
  void withoutJitterAGlitchDoesNotHideThePairThatSettlesLast() {
    for (double ns : List.of(6.3, 6.7)) {
      capture(slow, ns, 6, 0);
      capture(quick, ns, 6, 6);
    }
    capture(slow, 7.0, 6, 6);
    capture(quick, 7.0, 6, 0);
    assertThat(standings.suspects()).containsExactly(slow, quick);
  }

  @Test
  void aPairThatWasNeverLateIsNoSuspect() {
    capture(slow, 9.6, 1, 1);
    capture(quick, 9.6, 1, 0);
    assertThat(standings.suspects()).containsExactly(slow);
  }
}
