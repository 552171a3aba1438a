// A protected memory of K-bit words, as a Wishbone B4 classic slave with byte selects. It scrubs
// itself from reset on. The C header names its registers.
//
// Counting the cycle of wb_ack_o, a read takes 2 cycles plus the decoder's stages, a partial write
// one more, and all else 2. wb_err_o comes in its place for a read or a partial write of an
// uncorrectable word, and for an address that is neither a word's nor a register's. rst_i is
// synchronous, and keeps the words.
module NAME_wishbone #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // The initial contents, from muller generate --init or muller encode.
  // Leave the rest as they are.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter K           = 32
) (
  input  wire                 clk_i,
  input  wire                 rst_i,
  input  wire                 wb_cyc_i,
  input  wire                 wb_stb_i,
  input  wire                 wb_we_i,
  input  wire [AddressBits:0] wb_adr_i,  // Counts words. With the top bit, a register.
  input  wire [K/8-1:0]       wb_sel_i,
  input  wire [K-1:0]         wb_dat_i,
  output wire [K-1:0]         wb_dat_o,
  output wire                 wb_ack_o,
  output wire                 wb_err_o,
  output wire                 irq_o,     // High while an enabled bit of STATUS is.
  output wire                 fatal_o    // An access has met an uncorrectable word.
);

  wire response, error, unused_accept;
  assign wb_ack_o = response && !error;
  assign wb_err_o = response && error;

  // So that no broken LUT can both request a write and confirm it.
  wire cyc_copy, stb_copy;

  NAME_ram_boundary #(
    .Bits(2)
  ) u_copies (
    .in_i ({wb_cyc_i, wb_stb_i}),
    .out_o({cyc_copy, stb_copy})
  );

  NAME_bus #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits)
  ) u_bus (
    .clk_i     (clk_i),
    .rst_i     (rst_i),
    .request_i (wb_cyc_i && wb_stb_i),
    .confirm_i (cyc_copy && stb_copy),
    .write_i   (wb_we_i),
    .address_i (wb_adr_i),
    .mask_i    (wb_sel_i),
    .data_i    (wb_dat_i),
    .accept_o  (unused_accept),
    .cancel_i  (1'b0),
    .response_o(response),
    .error_o   (error),
    .data_o    (wb_dat_o),
    .irq_o     (irq_o),
    .fatal_o   (fatal_o)
  );

endmodule
