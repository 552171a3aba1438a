// An ECC memory, as a Wishbone B4 classic slave with byte selects.
// Its scrubber runs from reset on. The generated C header describes its registers.
//
// Including the cycle of wb_ack_o:
// - A read takes 2 + Stages cycles.
// - A partial write, which is a read-modify-write, takes 3 + Stages cycles.
// - Any other access takes 2 cycles.
//
// wb_err_o replaces wb_ack_o for a read or partial write of an uncorrectable word, and for an
// unmapped address. rst_i is synchronous, and keeps the stored words.
module NAME_wishbone #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // Initial contents, as written by muller generate --init.
  // Do not override the rest.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter K           = 32
) (
  input  wire                 clk_i,
  input  wire                 rst_i,
  input  wire                 wb_cyc_i,
  input  wire                 wb_stb_i,
  input  wire                 wb_we_i,
  input  wire [AddressBits:0] wb_adr_i,  // Word address. The top bit selects the registers.
  input  wire [K/8-1:0]       wb_sel_i,
  input  wire [K-1:0]         wb_dat_i,
  output wire [K-1:0]         wb_dat_o,
  output wire                 wb_ack_o,
  output wire                 wb_err_o,
  output wire                 irq_o,     // High while an enabled STATUS bit is set.
  output wire                 fatal_o    // Sticky: a bus access hit an uncorrectable word.
);

  wire response, error, unused_accept;
  assign wb_ack_o = response && !error;
  assign wb_err_o = response && error;

  // Copies of CYC and STB confirm each write, so that one upset LUT cannot cause a false one.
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
