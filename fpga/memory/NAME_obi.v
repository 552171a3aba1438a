// An ECC memory, as an OBI slave, the bus of Ibex and CV32E40P.
// Its scrubber runs from reset on. The generated C header describes its registers.
//
// It can grant a request in every cycle, and responds 1 + Stages cycles after the grant. It waits
// during a partial write (read-modify-write), and for one cycle if the scrubber has waited for 32.
// err_o is set for a read or partial write of an uncorrectable word, and for an unmapped address.
// rst_i is synchronous, and keeps the stored words.
module NAME_obi #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // Initial contents, as written by muller generate --init.
  // Do not override the rest.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter K           = 32,
  parameter ByteBits    = $clog2(K / 8)
) (
  input  wire                          clk_i,
  input  wire                          rst_i,

  input  wire                          req_i,
  output wire                          gnt_o,
  input  wire [AddressBits+ByteBits:0] addr_i,   // Byte address. Top bit: the registers.
  input  wire                          we_i,
  input  wire [K/8-1:0]                be_i,
  input  wire [K-1:0]                  wdata_i,
  output wire                          rvalid_o,
  output wire [K-1:0]                  rdata_o,
  output wire                          err_o,

  output wire                          irq_o,    // High while an enabled STATUS bit is set.
  output wire                          fatal_o   // Sticky: a bus access hit an uncorrectable word.
);

  wire unused_address = |addr_i[ByteBits-1:0];

  NAME_bus #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits),
    .Pipelined  (1)
  ) u_bus (
    .clk_i     (clk_i),
    .rst_i     (rst_i),
    .request_i (req_i),
    .confirm_i (req_i),
    .write_i   (we_i),
    .address_i (addr_i[AddressBits+ByteBits:ByteBits]),
    .mask_i    (be_i),
    .data_i    (wdata_i),
    .accept_o  (gnt_o),
    .cancel_i  (1'b0),
    .response_o(rvalid_o),
    .error_o   (err_o),
    .data_o    (rdata_o),
    .irq_o     (irq_o),
    .fatal_o   (fatal_o)
  );

endmodule
