package muller.faults;

import static muller.circuit.LutNetwork.FLAGS;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import muller.circuit.LutNetwork;
import muller.verilog.BitProgram;
import muller.verilog.InputSearch;

/**
 * Shows that the last few LUTs never raise both flags, whatever they are fed. No flip before them
 * can then do so, which saves searching all the words for which the contract asks only that.
 */
final class FlagLogic {
  private static final int MAX_FREE_NETS = 20;
  private static final int BOTH_FLAGS = 0b11;

  private FlagLogic() {}

  /** Of a cell's number: whether a flip in it may raise both flags. */
  static IntPredicate mayRaiseBoth(LutNetwork network) {
    List<Integer> flags = network.outputs().subList(0, FLAGS);
    Set<Integer> last = new HashSet<>();
    TreeSet<Integer> feeding = new TreeSet<>(flags);
    while (feeding.last() >= network.netOf(0)) {
      int net = feeding.last();
      feeding.remove(net);
      last.add(net);
      feeding.addAll(network.cells().get(net - network.netOf(0)).pins());
      List<Integer> free = List.copyOf(feeding.tailSet(LutNetwork.FIRST_INPUT));
      if (free.isEmpty() || free.size() > MAX_FREE_NETS) {
        break;
      }
      BitProgram program = new BitProgram(free.size());
      IntFunction<OptionalInt> given =
          each ->
              last.contains(each)
                  ? OptionalInt.empty()
                  : OptionalInt.of(
                      free.contains(each) ? program.input(free.indexOf(each)) : BitProgram.FALSE);
      int both =
          new Miter(network, Harm.ANY, program::and, program::xor, given)
              .matching(flags, BOTH_FLAGS);
      if (new InputSearch(program, both).amongAll().isEmpty()) {
        return cell -> last.contains(network.netOf(cell));
      }
    }
    return cell -> true;
  }
}
