package muller.flow;

import static java.util.stream.Collectors.joining;
import static muller.base.Text.count;

import java.util.ArrayList;
import java.util.List;
import muller.base.Failure;
import muller.base.Setting;
import muller.board.Board;
import muller.catalog.Catalog;
import muller.core.Style;
import muller.family.OpenFamily;
import muller.firmware.Firmware;
import muller.firmware.Image;
import muller.firmware.InitialContents;
import muller.toolchain.Nextpnr;

/** How much of a board's FPGA a synthesised firmware needs. */
record Fit(Nextpnr.Usage cells, Nextpnr.Usage rams) {
  /** Fuller than this, nextpnr can search for a placement without end. */
  private static final double MAX_FILL = 0.985;

  private static final double WORTH_SQUEEZING = 1.06;

  static Fit of(OpenFamily family, String log) {
    return new Fit(
        family.nextpnr().usage(log, family.cells().logicCell()),
        family.nextpnr().usage(log, family.cells().blockRam()));
  }

  boolean fits() {
    return cells.used() <= MAX_FILL * cells.available() && rams.fits();
  }

  /** Whether mapping for area could make the difference. */
  boolean nearlyFits() {
    return !fits() && rams.fits() && cells.used() <= WORTH_SQUEEZING * cells.available();
  }

  /** Yosys takes minutes over a deep memory, so one that cannot fit is refused without it. */
  static void requireRoom(Board board, InitialContents memory) {
    int n = memory.layout().n();
    int bits = Catalog.openFamilyOf(board).blockRamBits(board);
    if (memory.messages().size() * n > bits) {
      throw Failure.badInput(
          "the memory does not fit: the %s's block RAM holds %s words of %d bits, and the firmware needs some of it. Give a smaller %s."
              .formatted(board.title(), count(bits / n), n, Setting.DEPTH));
    }
  }

  /** Why a design could not be built, to follow its name in a sentence. */
  String shortage(Board board) {
    String needs =
        "needs %s logic cells and %d block RAMs, and ".formatted(count(cells.used()), rams.used());
    return needs
        + (fits()
            ? "nextpnr finds no way to place them in the %s's %s and %d"
                .formatted(board.title(), count(cells.available()), rams.available())
            : "the %s has %s (%s usable) and %d"
                .formatted(
                    board.title(),
                    count(cells.available()),
                    count((long) (MAX_FILL * cells.available())),
                    rams.available()));
  }

  Failure tooLarge(Board board, Firmware firmware) {
    long ramBits =
        (long) Catalog.openFamilyOf(board).blockRamBits(board) * rams.used() / rams.available();
    // A device of the same size would be no easier to place.
    int leastCells = fits() ? cells.available() : cells.used();
    String larger =
        Catalog.boards().stream()
            .filter(
                other ->
                    Catalog.familyOf(other) instanceof OpenFamily family
                        && ramBits <= family.blockRamBits(other)
                        && leastCells <= MAX_FILL * other.device().logicCells())
            .map(other -> other.name() + " (" + count(other.device().logicCells()) + ")")
            .collect(joining(", "));
    return Failure.badInput(
        "the design does not fit: it %s. %s%s"
            .formatted(
                shortage(board),
                larger.isEmpty()
                    ? "No built-in board has enough."
                    : "Boards with enough: " + larger + ".",
                waysToShrink(firmware)));
  }

  private static String waysToShrink(Firmware firmware) {
    List<String> ways = new ArrayList<>();
    boolean generated = firmware.subject().users().isEmpty();
    if (generated && firmware.design().style() != Style.SMALL) {
      ways.add(Setting.STYLE.as("small"));
    }
    if (generated && firmware.design().stages() > 0) {
      ways.add("fewer " + Setting.STAGES);
    }
    if (firmware.memory().isPresent()) {
      ways.add("a smaller " + Setting.DEPTH);
    }
    if (firmware.image() == Image.FULL) {
      ways.add(Setting.IMAGE.as("verify"));
    }
    return ways.isEmpty() ? "" : " Or try " + String.join(", or ", ways) + ".";
  }
}
