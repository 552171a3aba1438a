package muller.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import muller.circuit.Node;
import muller.code.Code;
import muller.code.Layout;

/**
 * The decoder of one codeword, whole or shortened.
 *
 * @param stored the corrected word, in the order in which it is stored
 */
record LaneDecoder(List<Node> stored, List<Node> message, Findings findings) {
  static LaneDecoder of(
      Logic logic, Design design, String name, Layout.Lane lane, List<Node> input) {
    Code code = design.code();
    List<Node> received = byPosition(code, lane, input);
    Decoding decoding = decoding(logic, design, name, received);
    List<Node> stored = lane.positions().stream().map(decoding.codeword::get).toList();
    EncodingLogic encoding = new EncodingLogic(logic, code, design.layout().systematic());
    logic.section("The message, from the information positions.");
    List<Node> wholeMessage = encoding.messageOf(byPosition(code, lane, stored));
    Findings findings =
        decoding
            .flags
            .map(flags -> flags.apply(encoding))
            .orElseGet(() -> Findings.byReencoding(encoding, received, wholeMessage));
    return new LaneDecoder(
        stored, wholeMessage.subList(code.k() - lane.dataBits(), code.k()), findings);
  }

  /** A decoder's result by position, and its own way to the flags if it has one. */
  private record Decoding(List<Node> codeword, Optional<Function<EncodingLogic, Findings>> flags) {}

  private static Decoding decoding(Logic logic, Design design, String name, List<Node> received) {
    Code code = design.code();
    return switch (design.algorithm()) {
      case IMPROVED ->
          code.votesOnClasses()
              ? inTwoSteps(logic, design, name, received)
              : inOneStep(logic, design, name, received);
      case CHEN -> new Decoding(ChenDecoder.codeword(logic, code, received), Optional.empty());
      case REED -> new Decoding(ReedDecoder.codeword(logic, code, received), Optional.empty());
    };
  }

  private static Decoding inTwoSteps(Logic logic, Design design, String name, List<Node> received) {
    if (logic instanceof LutLogic luts) {
      TunedDecoder tuned = new TunedDecoder(luts, design, received);
      return new Decoding(tuned.codeword(), Optional.of(tuned::findings));
    }
    return new Decoding(
        PaperDecoder.of(logic, name, design.code(), received).codeword(), Optional.empty());
  }

  private static Decoding inOneStep(Logic logic, Design design, String name, List<Node> received) {
    if (logic instanceof LutLogic luts) {
      OneStepDecoder tuned = OneStepDecoder.of(luts, design, received);
      return new Decoding(tuned.codeword(), Optional.of(encoding -> tuned.flags().get()));
    }
    PaperDecoder paper = PaperDecoder.of(logic, name, design.code(), received);
    return new Decoding(
        paper.codeword(), Optional.of(encoding -> CountedFlags.plain(logic, paper.odd())));
  }

  private static List<Node> byPosition(Code code, Layout.Lane lane, List<Node> stored) {
    List<Node> word = new ArrayList<>(Collections.nCopies(code.n(), Node.ZERO));
    for (int i = 0; i < stored.size(); i++) {
      word.set(lane.positions().get(i), stored.get(i));
    }
    return word;
  }
}
