// The protected memory, and one operation on it at a time. docs/protocol.md lists the operations.

`default_nettype none

module memory_runner #(
  parameter N        = 32,
  parameter K        = 16,
  parameter Stages   = 0,
  parameter Depth    = 256,
  parameter InitFile = ""
) (
  input  wire         clk_i,
  input  wire         rst_i,
  input  wire         start_i,    // The next four are stable until done_o.
  input  wire [5:0]   actions_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire [15:0]  address_i,  // A small memory takes its low bits.
  /* verilator lint_on UNUSEDSIGNAL */
  input  wire [K-1:0] data_i,
  input  wire [N-1:0] inject_i,
  output wire         done_o,
  output wire [4:0]   status_o,   // These three are stable from done_o to the next start_i.
  output reg  [K-1:0] data_o,
  output reg  [47:0]  counts_o    // {fault address, uncorrectable, corrected}
);

  initial data_o = 0;

  localparam Read = 0, Write = 1, WriteFirst = 2, Scrub = 3, Clear = 4, Vouch = 5;
  localparam AddressBits = Depth > 1 ? $clog2(Depth) : 1;

  // The cycles of an operation. The last leaves the scrubber time for its write-back.
  localparam Cycles = 3 * (2 + Stages) + 2, CycleBits = $clog2(Cycles);
  localparam [CycleBits-1:0] Idle = 0, Early = 1, Act = 2;
  localparam [31:0] Answer = 3 + Stages, Done = Cycles - 1;

  reg [CycleBits-1:0] clock_q;
  reg [2:0] flags_q;
  reg written_q, vouched_q;
  initial {clock_q, flags_q, written_q, vouched_q} = 0;

  wire [5:0] acting = clock_q == Act ? actions_i : 6'b0;
  wire write = acting[Write] || (clock_q == Early && actions_i[WriteFirst]);
  wire valid, corrected, uncorrectable;
  wire [K-1:0] data;
  wire [15:0] corrected_count, uncorrectable_count;
  wire [AddressBits-1:0] fault_address;

  core_ram #(
    .Depth   (Depth),
    .InitFile(InitFile)
  ) u_ram (
    .clk_i                (clk_i),
    .rst_i                (rst_i),
    .write_i              (write),
    .write_address_i      (address_i[AddressBits-1:0]),
    .write_data_i         (data_i),
    .inject_i             (inject_i),
    .read_i               (acting[Read]),
    .read_address_i       (address_i[AddressBits-1:0]),
    .read_valid_o         (valid),
    .read_data_o          (data),
    .corrected_o          (corrected),
    .uncorrectable_o      (uncorrectable),
    .scrub_i              (acting[Scrub]),
    .clear_i              (acting[Clear]),
    .corrected_count_o    (corrected_count),
    .uncorrectable_count_o(uncorrectable_count),
    .fault_address_o      (fault_address)
  );

  always @(posedge clk_i) begin
    if (done_o) clock_q <= Idle;
    else if (start_i || clock_q != Idle) clock_q <= clock_q + 1'b1;

    if (clock_q == Answer[CycleBits-1:0]) begin
      {data_o, flags_q} <= {data, valid, uncorrectable, corrected};
    end
    if (write) written_q <= 1'b1;
    if (acting[Vouch]) vouched_q <= 1'b1;
  end

  assign done_o = clock_q == Done[CycleBits-1:0];
  assign status_o = {vouched_q, written_q, flags_q};

  always @* begin
    counts_o = {16'b0, uncorrectable_count, corrected_count};
    counts_o[32+:AddressBits] = fault_address;
  end

endmodule

`default_nettype wire
