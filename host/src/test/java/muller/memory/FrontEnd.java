package muller.memory;

import static muller.memory.UpsetNetlist.ALL;

import java.util.Locale;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/** How a master drives each memory on a bus. A mask of copies stands for a one-bit signal. */
enum FrontEnd {
  WISHBONE("wishbone"),
  WISHBONE_PIPELINED("wishbone_pipelined"),
  OBI("obi"),
  CONTROLLER("controller_with_ram"),
  AXI4L("axi4l");

  /** A mask of 0 is a read. */
  record Request(int address, int mask, long data) {}

  final String module;

  FrontEnd(String module) {
    this.module = module;
  }

  static FrontEnd of(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  String readData() {
    return switch (this) {
      case WISHBONE, WISHBONE_PIPELINED -> "wb_dat_o";
      case OBI, CONTROLLER -> "rdata_o";
      case AXI4L -> "s_axi_rdata";
    };
  }

  /** Puts a request's lines on the bus, whether it is valid or not. */
  void drive(UpsetNetlist netlist, long copies, Request request, boolean valid) {
    boolean write = request.mask != 0;
    long bytes = request.address * (netlist.width(readData()) / (long) Byte.SIZE);
    ObjLongConsumer<String> set = (port, value) -> netlist.set(port, copies, value);
    BiConsumer<String, Boolean> raise = (port, high) -> set.accept(port, high ? 1 : 0);
    switch (this) {
      case WISHBONE, WISHBONE_PIPELINED -> {
        raise.accept("wb_cyc_i", true);
        raise.accept("wb_stb_i", valid);
        raise.accept("wb_we_i", write);
        set.accept("wb_adr_i", request.address);
        set.accept("wb_sel_i", request.mask);
        set.accept("wb_dat_i", request.data);
      }
      case OBI, CONTROLLER -> {
        raise.accept("req_i", valid);
        raise.accept("we_i", write);
        set.accept("addr_i", bytes);
        set.accept("be_i", request.mask);
        set.accept("wdata_i", request.data);
      }
      case AXI4L -> {
        Stream.of("aresetn", "s_axi_bready", "s_axi_rready")
            .forEach(port -> raise.accept(port, true));
        raise.accept("s_axi_awvalid", valid && write);
        raise.accept("s_axi_wvalid", valid && write);
        raise.accept("s_axi_arvalid", valid && !write);
        set.accept("s_axi_awaddr", bytes);
        set.accept("s_axi_araddr", bytes);
        set.accept("s_axi_wstrb", request.mask);
        set.accept("s_axi_wdata", request.data);
      }
    }
  }

  /** No request, but its lines, as when the bus serves another slave. */
  void idle(UpsetNetlist netlist, Request lines, Random random) {
    drive(netlist, ALL, lines, false);
    if (this == WISHBONE || this == WISHBONE_PIPELINED) {
      int cycleAndStrobe = random.nextInt(3);
      netlist.set("wb_cyc_i", ALL, cycleAndStrobe >> 1);
      netlist.set("wb_stb_i", ALL, cycleAndStrobe);
    }
  }

  /** Of the copies with a valid request. */
  long accepts(UpsetNetlist netlist) {
    return switch (this) {
      case WISHBONE -> responds(netlist);
      case WISHBONE_PIPELINED -> ~netlist.high("wb_stall_o");
      case OBI, CONTROLLER -> netlist.high("gnt_o");
      case AXI4L -> netlist.high("s_axi_awready") | netlist.high("s_axi_arready");
    };
  }

  long responds(UpsetNetlist netlist) {
    return switch (this) {
      case WISHBONE, WISHBONE_PIPELINED -> netlist.high("wb_ack_o") | netlist.high("wb_err_o");
      case OBI, CONTROLLER -> netlist.high("rvalid_o");
      case AXI4L -> netlist.high("s_axi_bvalid") | netlist.high("s_axi_rvalid");
    };
  }

  boolean fails(UpsetNetlist netlist, int copy) {
    String error =
        switch (this) {
          case WISHBONE, WISHBONE_PIPELINED -> "wb_err_o";
          case OBI, CONTROLLER -> "err_o";
          case AXI4L -> "s_axi_rresp";
        };
    return netlist.get(error, copy) != 0;
  }
}
