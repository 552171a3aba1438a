// An ECC memory, as an AXI4-Lite slave.
// Its scrubber runs from reset on. The generated C header describes its registers.
//
// It serves one access at a time, and alternates if a read and a write both wait. A request stays
// on the bus until it is done, so it is not stored in flip-flops that an upset could change. The
// response is SLVERR for a read or partial write of an uncorrectable word, and for an unmapped
// address. aresetn is synchronous, and keeps the stored words.
module NAME_axi4l #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // Initial contents, as written by muller generate --init.
  // Do not override the rest.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter K           = 32,
  parameter ByteBits    = $clog2(K / 8)
) (
  input  wire                          aclk,
  input  wire                          aresetn,

  input  wire [AddressBits+ByteBits:0] s_axi_awaddr,  // Byte address. Top bit: the registers.
  input  wire [2:0]                    s_axi_awprot,  // Ignored.
  input  wire                          s_axi_awvalid,
  output wire                          s_axi_awready,
  input  wire [K-1:0]                  s_axi_wdata,
  input  wire [K/8-1:0]                s_axi_wstrb,
  input  wire                          s_axi_wvalid,
  output wire                          s_axi_wready,
  output wire [1:0]                    s_axi_bresp,
  output wire                          s_axi_bvalid,
  input  wire                          s_axi_bready,

  input  wire [AddressBits+ByteBits:0] s_axi_araddr,
  input  wire [2:0]                    s_axi_arprot,
  input  wire                          s_axi_arvalid,
  output wire                          s_axi_arready,
  output reg  [K-1:0]                  s_axi_rdata,
  output wire [1:0]                    s_axi_rresp,
  output wire                          s_axi_rvalid,
  input  wire                          s_axi_rready,

  output wire                          irq_o,   // High while an enabled STATUS bit is set.
  output wire                          fatal_o  // Sticky: a bus access hit an uncorrectable word.
);

  localparam [1:0] Okay = 2'b00, SlaveError = 2'b10;

  wire writing_q;     // It is the write channels' turn.
  wire taking_q;      // The access is done, and its request is accepted in this cycle.
  wire responding_q;  // Its response waits for the master.
  wire error_q;

  wire write_waits = s_axi_awvalid && s_axi_wvalid;
  wire waits = writing_q ? write_waits : s_axi_arvalid;
  wire other_waits = writing_q ? s_axi_arvalid : write_waits;
  wire free = !taking_q && !responding_q;
  wire responded = responding_q && (writing_q ? s_axi_bready : s_axi_rready);

  wire [AddressBits+ByteBits:0] address = writing_q ? s_axi_awaddr : s_axi_araddr;
  wire unused = |{address[ByteBits-1:0], s_axi_awprot, s_axi_arprot};
  wire done, error, unused_accept;
  wire [K-1:0] data;

  NAME_bus #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits)
  ) u_bus (
    .clk_i     (aclk),
    .rst_i     (!aresetn),
    .request_i (free && waits),
    .confirm_i (s_axi_wvalid),
    .write_i   (writing_q),
    .address_i (address[AddressBits+ByteBits:ByteBits]),
    .mask_i    (s_axi_wstrb),
    .data_i    (s_axi_wdata),
    .accept_o  (unused_accept),
    .cancel_i  (1'b0),
    .response_o(done),
    .error_o   (error),
    .data_o    (data),
    .irq_o     (irq_o),
    .fatal_o   (fatal_o)
  );

  wire changes_turn = other_waits && (responded || (free && !waits));
  wire writing_d = aresetn && writing_q != changes_turn;
  wire taking_d = aresetn && done;
  wire responding_d = aresetn && (taking_q || (responding_q && !responded));
  wire error_d = done ? error : error_q;

  // An upset of any of these could lose a write.
  NAME_ram_triple #(
    .Bits(4)
  ) u_state (
    .clk_i(aclk),
    .d_i  ({writing_d, taking_d, responding_d, error_d}),
    .q_o  ({writing_q, taking_q, responding_q, error_q})
  );

  initial s_axi_rdata = 0;
  always @(posedge aclk) begin
    if (done) s_axi_rdata <= data;
  end

  assign s_axi_awready = taking_q && writing_q;
  assign s_axi_wready = s_axi_awready;
  assign s_axi_arready = taking_q && !writing_q;
  assign s_axi_bvalid = aresetn && responding_q && writing_q;
  assign s_axi_rvalid = aresetn && responding_q && !writing_q;
  assign s_axi_bresp = error_q ? SlaveError : Okay;
  assign s_axi_rresp = s_axi_bresp;

endmodule
