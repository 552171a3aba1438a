// A protected memory of K-bit words, with the request and response of OBI, as Ibex uses them. It
// scrubs itself from reset on. The C header names its registers.
//
// It can grant a request in every cycle, but waits during a partial write and for a scrubber that has
// waited long. The response comes 1 cycle plus the decoder's stages after the grant. It has err_o for
// a read or a partial write of an uncorrectable word, and for an address that is neither a word's
// nor a register's. rst_i is synchronous, and keeps the words.
module NAME_obi #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // The initial contents, from muller generate --init or muller encode.
  // Leave the rest as they are.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter K           = 32,
  parameter ByteBits    = $clog2(K / 8)
) (
  input  wire                          clk_i,
  input  wire                          rst_i,

  input  wire                          req_i,
  output wire                          gnt_o,
  input  wire [AddressBits+ByteBits:0] addr_i,   // Counts bytes. With the top bit, a register.
  input  wire                          we_i,
  input  wire [K/8-1:0]                be_i,
  input  wire [K-1:0]                  wdata_i,
  output wire                          rvalid_o,
  output wire [K-1:0]                  rdata_o,
  output wire                          err_o,

  output wire                          irq_o,    // High while an enabled bit of STATUS is.
  output wire                          fatal_o    // An access has met an uncorrectable word.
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
