package muller.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import muller.circuit.LutNetwork;
import org.junit.jupiter.api.Test;

class FlagLogicTest {
  private static final long XOR = 0b0110;
  private static final long AND = 0b1000;
  private static final long FIRST_ALONE = 0b0010;

  /** Cells 0 and 1 read the two inputs, and cells 2 and 3 make the flags of those. */
  private static List<Integer> suspectCells(long correctedTable) {
    List<LutNetwork.Cell> cells =
        List.of(lut(XOR, 2, 3), lut(FIRST_ALONE, 2, 3), lut(correctedTable, 4, 5), lut(AND, 4, 5));
    return IntStream.range(0, cells.size())
        .filter(FlagLogic.mayRaiseBoth(new LutNetwork(2, cells, List.of(6, 7))))
        .boxed()
        .toList();
  }

  private static LutNetwork.Cell lut(long table, Integer... pins) {
    return new LutNetwork.Cell("lut", "", LutNetwork.NO_LANE, List.of(pins), table);
  }

  @Test
  void flagsThatExcludeEachOtherClearTheCellsBeforeThem() {
    assertThat(suspectCells(XOR)).containsExactly(2, 3);
  }

  /** Cells 0 and 1 are never both 1, so a flip in one of them raises both flags. */
  @Test
  void flagsThatRelyOnEarlierCellsDoNot() {
    List<LutNetwork.Cell> cells =
        List.of(lut(XOR, 2, 3), lut(AND, 2, 3), lut(AND, 4, 4), lut(AND, 5, 5));
    IntPredicate suspect = FlagLogic.mayRaiseBoth(new LutNetwork(2, cells, List.of(6, 7)));
    assertThat(IntStream.range(0, cells.size())).allMatch(suspect::test);
    assertThat(suspectCells(AND)).containsExactly(0, 1, 2, 3);
  }
}
