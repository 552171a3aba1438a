package muller.core;

import static muller.core.Nodes.at;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Setting;
import muller.circuit.Circuit;
import muller.circuit.Gate;
import muller.circuit.LutListing;
import muller.circuit.LutNetwork;
import muller.circuit.Node;
import muller.circuit.Pipeline;
import muller.code.Encoding;
import muller.code.Layout;
import muller.code.Word;

/** Builds a design's decoder and encoder as circuits. */
public final class Cores {
  /** As many as the firmware can count. A deeper core takes one for each of its levels. */
  private static final int MAX_STAGES = 63;

  /** Up to so many data bits, Yosys makes fewer LUTs of a chain of XORs than of a mask. */
  private static final int MOST_UNMASKED_BITS = 16;

  private static final Pattern LANE_INSTANCE = Pattern.compile("u_lane_(\\d+)\\.");

  private Cores() {}

  public static Circuit decoder(Design design, Target target, String name) {
    return decoder(design, target, name, Progress.SILENT);
  }

  public static Circuit decoder(Design design, Target target, String name, Progress progress) {
    Circuit combinational = checked(design, target, name, progress);
    return design.stages() == 0 ? combinational : Pipeline.of(combinational, design.stages());
  }

  /** Not for the paper style, which leaves its LUTs to a synthesiser. */
  public static LutNetwork luts(Design design, Target target) {
    return LutListing.of(
        decoder(design, target, "core"),
        target.lutInputs(),
        path -> {
          Matcher lane = LANE_INSTANCE.matcher(path);
          return lane.lookingAt() ? Integer.parseInt(lane.group(1)) : LutNetwork.NO_LANE;
        });
  }

  public static void requireBuildable(Design design, Target target, Progress progress) {
    checked(design, target, "core", progress);
  }

  private static Circuit checked(Design design, Target target, String name, Progress progress) {
    SizeLimit.requireVerilog(design.layout(), design.algorithm());
    Circuit combinational = combinational(design, target, name);
    int levels = combinational.depth();
    if (design.stages() > levels) {
      String useless =
          "%s adds latency and no speed: this core has %d levels of logic, so the useful range is 1 to %2$d."
              .formatted(Setting.STAGES.as(design.stages()), levels);
      if (design.stages() > MAX_STAGES) {
        throw Failure.badInput(useless + " Give at most " + Math.max(levels, MAX_STAGES) + ".");
      }
      progress.note(useless);
    }
    return combinational;
  }

  static Circuit combinational(Design design, Target target, String name) {
    Layout layout = design.layout();
    Circuit.Builder builder = new Circuit.Builder();
    List<Node> received = builder.input("received_i", layout.n());
    Logic logic =
        design.style() == Style.PAPER
            ? new PlainLogic(builder)
            : new LutLogic(builder, design.style(), target.lutInputs(), name);
    LaneDecoder decoder =
        layout.laneCount() == 1
            ? LaneDecoder.of(logic, design, name, layout.lanes().get(0), received)
            : inLanes(logic, design, name, received);
    logic.section(
        "The flags. The word is uncorrectable if any of these signs is set. Otherwise it was"
            + " corrected if it had errors.");
    Node uncorrectable = logic.gathered("uncorrectable", decoder.findings().signs(), 1).get(0);
    builder.output("codeword_o", decoder.stored());
    builder.output("message_o", decoder.message());
    builder.output("corrected_o", List.of(logic.correctedFlag(decoder.findings(), uncorrectable)));
    builder.output("uncorrectable_o", List.of(uncorrectable));
    return builder.build(name, "");
  }

  /**
   * One instance for each lane. Lanes differ in at most one data bit, so two modules serve them
   * all.
   */
  private static LaneDecoder inLanes(Logic logic, Design design, String name, List<Node> received) {
    Layout layout = design.layout();
    Map<Integer, Circuit> modules = new HashMap<>();
    List<Node> stored = new ArrayList<>(received);
    List<Clause> signs = new ArrayList<>();
    List<Node> changes = new ArrayList<>();
    logic.section("Stored bit j belongs to lane j mod " + layout.laneCount() + ".");
    List<Layout.Lane> lanes = layout.lanes();
    for (int l = 0; l < lanes.size(); l++) {
      Layout.Lane lane = lanes.get(l);
      Circuit module =
          modules.computeIfAbsent(lane.dataBits(), bits -> laneModule(logic, design, name, lane));
      List<List<Node>> outputs =
          logic
              .builder()
              .instance(
                  "lane_" + l,
                  module,
                  lane.storedBits().stream().map(received::get).toList(),
                  "lane_word_" + l,
                  "lane_signs_" + l,
                  "lane_changed_" + l);
      for (int i = 0; i < lane.storedBits().size(); i++) {
        stored.set(lane.storedBits().get(i), outputs.get(0).get(i));
      }
      outputs.get(1).forEach(sign -> signs.add(Clause.of(sign)));
      changes.addAll(outputs.get(2));
    }
    return new LaneDecoder(stored, stored.subList(0, layout.k()), new Findings(signs, changes));
  }

  private static Circuit laneModule(Logic outer, Design design, String name, Layout.Lane lane) {
    Circuit.Builder builder = new Circuit.Builder();
    Logic logic = outer.inModule(builder);
    LaneDecoder decoder =
        LaneDecoder.of(
            logic, design, name, lane, builder.input("received_i", lane.positions().size()));
    builder.output("codeword_o", decoder.stored());
    logic.section(
        "The word is uncorrectable if any of these signs is set. The top module ORs them with those"
            + " of the other lanes.");
    List<Clause> signs = decoder.findings().signs();
    // eg64's signs all come at once, so the top can fill its LUTs with them.
    int most = design.code().votesOnClasses() ? LutLogic.INPUTS : signs.size();
    builder.output("signs_o", logic.gathered("signs", signs, most));
    builder.output("changed_o", decoder.findings().changes());
    return builder.build(
        name + "_lane_" + lane.dataBits(),
        "The decoder of one lane with " + lane.dataBits() + " data bits.");
  }

  public static Circuit encoder(Layout layout, String name) {
    Circuit.Builder builder = new Circuit.Builder();
    List<Node> message = builder.input("message_i", layout.k());
    if (layout.isWhole()) {
      builder.section("Each position sums the coefficients of the monomials that are 1 there.");
      builder.output(
          "codeword_o",
          new EncodingLogic(new PlainLogic(builder), layout.code(), layout.systematic())
              .encode(message));
    } else {
      builder.section("Each check bit is the parity of some of its lane's data bits.");
      builder.output("codeword_o", withCheckBits(builder, layout, message));
    }
    return builder.build(name, "");
  }

  private static List<Node> withCheckBits(
      Circuit.Builder builder, Layout layout, List<Node> message) {
    Encoding encoding = new Encoding(layout);
    List<Layout.Lane> lanes = layout.lanes();
    List<Node> stored = new ArrayList<>(message);
    for (int j = layout.k(); j < layout.n(); j++) {
      int check = j;
      int lane = j % lanes.size();
      List<Integer> data = lanes.get(lane).storedBits().subList(0, lanes.get(lane).dataBits());
      Word mask = Word.where(data.size(), i -> encoding.row(data.get(i)).bit(check) == 1);
      String name = "check_" + (j - layout.k());
      List<Node> bits = data.stream().map(message::get).toList();
      stored.add(
          lanes.get(0).dataBits() > MOST_UNMASKED_BITS
              ? builder.gate(name, new Gate.MaskedParity("lane_data_" + lane, mask), bits)
              : new PlainLogic(builder).parity(name, at(bits, mask.ones())));
    }
    return stored;
  }
}
