// A protected memory of K-bit words, as a Wishbone B4 pipelined slave with byte selects. It scrubs
// itself from reset on. The C header names its registers.
//
// It can accept a request in every cycle, but stalls during a partial write and for a scrubber that has
// waited long. The response comes 1 cycle plus the decoder's stages after that. It is wb_err_o for a
// read or a partial write of an uncorrectable word, and for an address that is neither a word's nor
// a register's. rst_i is synchronous, and keeps the words.
module NAME_wishbone_pipelined #(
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
  output wire                 wb_stall_o,
  output wire                 irq_o,     // High while an enabled bit of STATUS is.
  output wire                 fatal_o    // An access has met an uncorrectable word.
);

  wire accept, response, error;
  assign wb_ack_o = wb_cyc_i && response && !error;
  assign wb_err_o = wb_cyc_i && response && error;

  // So that no broken LUT can both request a write and confirm it.
  wire cyc_copy, stb_copy;

  NAME_ram_boundary #(
    .Bits(2)
  ) u_copies (
    .in_i ({wb_cyc_i, wb_stb_i}),
    .out_o({cyc_copy, stb_copy})
  );

  // A stalled strobe is remembered, for a master such as NEORV32: that has no stall input, strobes
  // for one cycle, and holds its other lines until the response.
  wire stalled_q, stalled_copy_q;
  wire request = wb_cyc_i && (wb_stb_i || stalled_q);
  wire confirm = cyc_copy && (stb_copy || stalled_copy_q);
  assign wb_stall_o = request && !accept;

  NAME_ram_triple #(
    .Bits(2)
  ) u_stalled (
    .clk_i(clk_i),
    .d_i  (accept || rst_i ? 2'b00 : {request, confirm}),
    .q_o  ({stalled_q, stalled_copy_q})
  );

  NAME_bus #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits),
    .Pipelined  (1)
  ) u_bus (
    .clk_i     (clk_i),
    .rst_i     (rst_i),
    .request_i (request),
    .confirm_i (confirm),
    .write_i   (wb_we_i),
    .address_i (wb_adr_i),
    .mask_i    (wb_sel_i),
    .data_i    (wb_dat_i),
    .accept_o  (accept),
    .cancel_i  (!wb_cyc_i),
    .response_o(response),
    .error_o   (error),
    .data_o    (wb_dat_o),
    .irq_o     (irq_o),
    .fatal_o   (fatal_o)
  );

endmodule
