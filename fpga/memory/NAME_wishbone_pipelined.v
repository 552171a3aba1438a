// An ECC memory, as a Wishbone B4 pipelined slave with byte selects.
// Its scrubber runs from reset on. The generated C header describes its registers.
//
// It can accept a request in every cycle, and responds 1 + Stages cycles later. It stalls during a
// partial write (read-modify-write), and for one cycle if the scrubber has waited for 32. The
// response is wb_err_o for a read or partial write of an uncorrectable word, and for an unmapped
// address. rst_i is synchronous, and keeps the stored words.
module NAME_wishbone_pipelined #(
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
  output wire                 wb_stall_o,
  output wire                 irq_o,     // High while an enabled STATUS bit is set.
  output wire                 fatal_o    // Sticky: a bus access hit an uncorrectable word.
);

  wire accept, response, error;
  assign wb_ack_o = wb_cyc_i && response && !error;
  assign wb_err_o = wb_cyc_i && response && error;

  // Copies of CYC and STB confirm each write, so that one upset LUT cannot cause a false one.
  wire cyc_copy, stb_copy;

  NAME_ram_boundary #(
    .Bits(2)
  ) u_copies (
    .in_i ({wb_cyc_i, wb_stb_i}),
    .out_o({cyc_copy, stb_copy})
  );

  // A stalled strobe is remembered, for a master such as NEORV32, which has no stall input. It
  // strobes for one cycle, and holds its other signals until the response.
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
