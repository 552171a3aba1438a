package muller.core;

/** Which cells the Verilog may use. */
public enum Target {
  GENERIC(0),
  ICE40(4),
  ECP5(4),
  GOWIN(4),
  XILINX(6);

  /** The inputs of its LUT cell, if it has one. */
  final int cellPins;

  Target(int cellPins) {
    this.cellPins = cellPins;
  }

  /** Of the LUTs that its decoders are made of. */
  public int lutInputs() {
    return Math.max(LutLogic.INPUTS, cellPins);
  }
}
