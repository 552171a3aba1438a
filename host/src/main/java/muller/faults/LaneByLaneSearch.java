package muller.faults;

import static java.util.Objects.requireNonNull;
import static muller.circuit.LutNetwork.FIRST_INPUT;
import static muller.circuit.LutNetwork.NO_LANE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.base.Failure;
import muller.circuit.LutNetwork;
import muller.code.Contract.Duty;
import muller.code.Layout;
import muller.code.Word;
import muller.proof.LaneDiagrams;

/**
 * Decides the LUT bits of a decoder in lanes. Their flags join by OR, so errors in other lanes can
 * hide a lane's fault but never show it: each kind of lane is searched once, with the others clean.
 * The LUTs that join them are then tried on every combination of what the lanes can tell them.
 */
final class LaneByLaneSearch {
  /** What holds for all lanes with the same logic. */
  private record Kind(
      List<Word> correctable,
      List<Word> others,
      List<Long> undecided,
      Optional<Map<OneLaneSearch.State, Word>> states) {}

  /**
   * One lane of the whole network.
   *
   * @param signals the nets by which it feeds the flags
   */
  private record Lane(List<Integer> cells, List<Integer> signals, Kind kind) {}

  private final WordSelection selection;
  private final LutNetwork network;
  private final List<Integer> joining;
  private final List<Lane> lanes = new ArrayList<>();
  private final Map<List<Object>, Kind> kinds = new HashMap<>();

  LaneByLaneSearch(WordSelection selection) {
    this.selection = selection;
    network = selection.network;
    joining = cellsOf(NO_LANE);
  }

  private List<Integer> cellsOf(int lane) {
    return IntStream.range(0, network.cells().size())
        .filter(cell -> network.cells().get(cell).lane() == lane)
        .boxed()
        .toList();
  }

  /** Offers the selection the words that it finds, and returns each cell's undecided bits. */
  long[] run() {
    IntStream.range(0, selection.layout.laneCount()).mapToObj(this::lane).forEach(lanes::add);
    // Correctable words hide little of each other, so they go to all lanes at once.
    int most = lanes.stream().mapToInt(lane -> lane.kind.correctable.size()).max().orElseThrow();
    selection.offer(
        IntStream.range(0, most)
            .mapToObj(
                i ->
                    interleaved(
                        l -> {
                          List<Word> words = lanes.get(l).kind.correctable;
                          return Optional.of(words.get(i % words.size()));
                        }))
            .toList());
    long[] undecided = new long[network.cells().size()];
    for (Lane lane : lanes) {
      selection.offer(
          Stream.concat(lane.kind.others.stream(), lane.kind.correctable.stream())
              .map(
                  word ->
                      interleaved(
                          l ->
                              Optional.of(word)
                                  .filter(own -> lanes.get(l).cells.equals(lane.cells))))
              .toList());
      IntStream.range(0, lane.cells.size())
          .forEach(i -> undecided[lane.cells.get(i)] = lane.kind.undecided.get(i));
    }
    if (joiningCanHarm()
        && (lanes.stream().anyMatch(lane -> lane.kind.states.isEmpty()) || !settleJoiningCells())) {
      selection.offerRandomWords();
      joining.forEach(cell -> undecided[cell] = -1);
    }
    Arrays.setAll(undecided, cell -> undecided[cell] & selection.open[cell]);
    return undecided;
  }

  /** The joining LUTs drive the flags alone, and so never make the data wrong. */
  private boolean joiningCanHarm() {
    return selection.harm == Harm.ANY;
  }

  /** A lane without a word is zero. */
  private Word interleaved(IntFunction<Optional<Word>> wordOfLane) {
    Word.Builder whole = new Word.Builder(network.inputs());
    for (int l = 0; l < lanes.size(); l++) {
      int lane = l;
      wordOfLane
          .apply(l)
          .ifPresent(word -> word.ones().forEach(bit -> whole.add(bit * lanes.size() + lane, 1)));
    }
    return whole.build();
  }

  private Lane lane(int index) {
    Layout.Lane stored = selection.layout.lanes().get(index);
    List<Integer> cells = cellsOf(index);
    Set<Integer> joined =
        joining.stream()
            .flatMap(cell -> network.cells().get(cell).pins().stream())
            .collect(Collectors.toSet());
    List<Integer> signals = cells.stream().map(network::netOf).filter(joined::contains).toList();

    // The lane's own network: its cells, and then the joining ones, which are sound there. Every
    // other lane is clean, and so tells them nothing but zeros.
    int[] nets = new int[network.netCount()];
    nets[LutNetwork.ONE] = LutNetwork.ONE;
    int next = FIRST_INPUT;
    for (int bit : stored.storedBits()) {
      nets[FIRST_INPUT + bit] = next++;
    }
    List<LutNetwork.Cell> own = new ArrayList<>();
    for (int number : Stream.concat(cells.stream(), joining.stream()).toList()) {
      LutNetwork.Cell cell = network.cells().get(number);
      List<Integer> pins = cell.pins().stream().map(net -> nets[net]).toList();
      own.add(
          new LutNetwork.Cell(
              cell.lane() == NO_LANE ? "" : cell.name(), "", NO_LANE, pins, cell.table()));
      nets[network.netOf(number)] = next++;
    }
    List<Integer> outputs = network.outputs().stream().map(net -> nets[net]).toList();
    List<Object> logic =
        own.stream().limit(cells.size()).<Object>map(LutNetwork.Cell::logic).toList();
    Kind kind =
        kinds.computeIfAbsent(
            logic,
            absent ->
                search(
                    new LutNetwork(stored.storedBits().size(), own, outputs),
                    Layout.shortened(selection.layout.code(), stored.dataBits()),
                    signals.stream().map(net -> nets[net]).toList()));
    return new Lane(cells, signals, kind);
  }

  private Kind search(LutNetwork lane, Layout layout, List<Integer> signals) {
    WordSelection own = new WordSelection(lane, layout, selection.harm);
    OneLaneSearch search = new OneLaneSearch(own);
    List<Long> undecided = LongStream.of(search.run()).boxed().toList();
    Map<Boolean, List<Word>> words =
        own.fewest().stream()
            .collect(Collectors.partitioningBy(word -> own.dutyOf(word).fixesData()));
    return new Kind(
        requireNonNull(words.get(true)),
        requireNonNull(words.get(false)),
        undecided,
        // Where the lane itself is out of reach, so are they.
        joiningCanHarm() && undecided.stream().allMatch(bits -> bits == 0)
            ? search.statesOf(signals)
            : Optional.empty());
  }

  /** Returns whether the diagrams had room for that. */
  private boolean settleJoiningCells() {
    LaneDiagrams diagrams = new LaneDiagrams();
    List<List<Map.Entry<OneLaneSearch.State, Word>>> states =
        lanes.stream().map(lane -> List.copyOf(lane.kind.states.orElseThrow().entrySet())).toList();
    Map<Integer, Integer> signals = new HashMap<>();
    for (int l = 0; l < lanes.size(); l++) {
      for (int i = 0; i < lanes.get(l).signals.size(); i++) {
        int signal = i;
        signals.put(
            lanes.get(l).signals.get(i),
            diagrams.choice(
                l,
                states.get(l).stream()
                    .map(state -> (int) (state.getKey().signals() >> signal & 1))
                    .toList()));
      }
    }
    Set<Integer> joiningNets = joining.stream().map(network::netOf).collect(Collectors.toSet());
    Miter miter =
        new Miter(
            network,
            selection.harm,
            diagrams::and,
            diagrams::xor,
            net ->
                joiningNets.contains(net)
                    ? OptionalInt.empty()
                    : OptionalInt.of(signals.getOrDefault(net, LaneDiagrams.NO)));
    Map<Duty, Integer> duties =
        diagrams.wordsByDuty(
            states.stream()
                .map(lane -> lane.stream().map(state -> state.getKey().duty()).toList())
                .toList());
    List<Word> found = new ArrayList<>();
    for (int cell : joining) {
      Failure.throwIfInterrupted();
      Word.of(Long.SIZE, selection.open[cell])
          .ones()
          .forEach(
              bit ->
                  duties.entrySet().stream()
                      .map(
                          duty ->
                              diagrams.and(
                                  duty.getValue(), miter.exposing(cell, 1L << bit, duty.getKey())))
                      .filter(words -> words != LaneDiagrams.NO)
                      .findFirst()
                      .map(words -> diagrams.example(words, lanes.size()))
                      .ifPresent(
                          chosen ->
                              found.add(
                                  interleaved(
                                      l -> Optional.of(states.get(l).get(chosen[l]).getValue())))));
    }
    selection.offer(found);
    return !diagrams.overflowed();
  }
}
