// Aligns pairs with Edlib, WFA2 or parasail, with traceback and no heuristic.
//
//   peers TOOL MODE MATRIX A B O E O2 E2 TARGETS QUERIES
//
// The scoring is minimap2's; MATRIX is a name that parasail knows, or empty. The files are FASTA
// with each sequence on one line, and a lone target serves every query. The output is the seconds
// spent aligning, then each pair's score.

#include <edlib.h>
#include <parasail.h>

#include <algorithm>
#include <bindings/cpp/WFAligner.hpp>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace {

using Sequence = std::string_view;

// An Aligner returns the score of a target and a query.
using Aligner = std::function<long(Sequence, Sequence)>;

class Fasta {
 public:
  explicit Fasta(const char* path) : text_(std::filesystem::file_size(path), '\0') {
    if (!std::ifstream(path).read(text_.data(), text_.size())) {
      throw std::runtime_error(std::string("cannot read ") + path);
    }
    for (size_t start = 0; start < text_.size();) {
      const size_t first = text_.find('\n', start) + 1, end = text_.find('\n', first);
      if (end == std::string::npos) throw std::runtime_error(std::string(path) + " is cut short");
      sequences.emplace_back(text_.data() + first, end - first);
      start = end + 1;
    }
  }
  Fasta(const Fasta&) = delete;

  std::vector<Sequence> sequences;

 private:
  std::string text_;
};

struct Job {
  std::string mode, matrix;
  int match, mismatch, open, extend, long_open, long_extend;

  long GapCost(long length) const {
    const long cost = open + length * extend;
    return long_extend ? std::min(cost, long_open + length * long_extend) : cost;
  }
};

Aligner Edlib(const Job& job) {
  const EdlibAlignMode mode = job.mode == "infix"    ? EDLIB_MODE_HW
                              : job.mode == "prefix" ? EDLIB_MODE_SHW
                                                     : EDLIB_MODE_NW;
  const EdlibAlignConfig config = edlibNewAlignConfig(-1, mode, EDLIB_TASK_PATH, nullptr, 0);
  return [config](Sequence target, Sequence query) -> long {
    const EdlibAlignResult result =
        edlibAlign(query.data(), query.size(), target.data(), target.size(), config);
    if (result.status != EDLIB_STATUS_OK) throw std::runtime_error("Edlib failed");
    const long score = -result.editDistance;
    edlibFreeAlignResult(result);
    return score;
  };
}

// NewWfa picks the simplest of WFA2's models that holds the scoring, which is also the fastest.
std::shared_ptr<wfa::WFAligner> NewWfa(const Job& job, wfa::WFAligner::MemoryModel memory) {
  const auto scope = wfa::WFAligner::Alignment;
  if (job.long_extend) {
    return std::make_shared<wfa::WFAlignerGapAffine2Pieces>(-job.match, job.mismatch, job.open,
                                                            job.extend, job.long_open,
                                                            job.long_extend, scope, memory);
  }
  if (job.open) {
    return std::make_shared<wfa::WFAlignerGapAffine>(-job.match, job.mismatch, job.open, job.extend,
                                                     scope, memory);
  }
  if (job.match || job.mismatch != 1 || job.extend != 1) {
    return std::make_shared<wfa::WFAlignerGapLinear>(-job.match, job.mismatch, job.extend, scope,
                                                     memory);
  }
  return std::make_shared<wfa::WFAlignerEdit>(scope, memory);
}

// WfaScore prices WFA2's last alignment, in which D is a letter of the target alone.
long WfaScore(wfa::WFAligner& aligner, const Job& job) {
  char* operations = nullptr;
  int count = 0;
  aligner.getAlignmentCigar(&operations, &count);
  long score = 0;
  for (int start = 0, end = 0; start < count; start = end) {
    const char kind = operations[start];
    while (end < count && operations[end] == kind) end++;
    const long length = end - start;
    const bool free_end =
        (start == 0 && job.mode == "infix") || (end == count && job.mode != "global");
    if (kind == 'M') {
      score += length * job.match;
    } else if (kind == 'X') {
      score -= length * job.mismatch;
    } else if (kind == 'I' || !free_end) {
      score -= job.GapCost(length);
    }
  }
  return score;
}

Aligner Wfa(const Job& job, wfa::WFAligner::MemoryModel memory) {
  const auto aligner = NewWfa(job, memory);
  aligner->setHeuristicNone();
  const bool global = job.mode == "global", infix = job.mode == "infix";
  // Otherwise WFA2's own score is unset or on another scale. Pricing the alignment each time would
  // add to its time on short pairs.
  const bool has_score = memory == wfa::WFAligner::MemoryHigh && !job.match;
  return [=](Sequence target, Sequence query) -> long {
    const int n = target.size(), m = query.size();
    const int status =
        global ? aligner->alignEnd2End(target.data(), n, query.data(), m)
               : aligner->alignEndsFree(target.data(), n, infix ? n : 0, n, query.data(), m, 0, 0);
    if (status != wfa::WFAligner::StatusSuccessful) {
      throw std::runtime_error(aligner->strError(status));
    }
    return has_score ? -std::abs(aligner->getAlignmentScore()) : WfaScore(*aligner, job);
  };
}

const parasail_matrix_t* ParasailMatrix(const Job& job, const Fasta& targets,
                                        const Fasta& queries) {
  if (!job.matrix.empty()) {
    const parasail_matrix_t* matrix = parasail_matrix_lookup(job.matrix.c_str());
    if (!matrix) throw std::runtime_error("parasail has no matrix " + job.matrix);
    return matrix;
  }
  std::string letters;
  for (const Fasta* file : {&targets, &queries}) {
    for (const Sequence sequence : file->sequences) {
      for (const char letter : sequence) {
        if (letters.find(letter) == std::string::npos) letters += letter;
      }
    }
  }
  return parasail_matrix_create_case_sensitive(letters.c_str(), job.match, -job.mismatch);
}

// Parasail uses the scan kernels, in 16 bits unless a pair's scores need 32.
Aligner Parasail(const Job& job, const parasail_matrix_t* matrix) {
  const std::string name = job.mode == "global"    ? "nw"
                           : job.mode == "infix"   ? "sg_dx"
                           : job.mode == "prefix"  ? "sg_de"
                           : job.mode == "overlap" ? "sg"
                                                   : "sw";
  const auto narrow = parasail_lookup_function((name + "_trace_scan_16").c_str());
  const auto wide = parasail_lookup_function((name + "_trace_scan_32").c_str());
  if (!narrow || !wide) throw std::runtime_error("parasail has no function " + name);
  // parasail's alignment needs a letter of the target, and bandalign's does not.
  const bool may_be_empty = job.mode == "overlap";
  const bool may_insert_all = job.mode == "infix" || job.mode == "prefix";
  return [=](Sequence target, Sequence query) -> long {
    const int n = target.size(), m = query.size();
    for (const auto align : {narrow, wide}) {
      const std::unique_ptr<parasail_result_t, void (*)(parasail_result_t*)> result(
          align(query.data(), m, target.data(), n, job.GapCost(1), job.extend, matrix),
          parasail_result_free);
      if (!result || parasail_result_is_saturated(result.get())) continue;
      parasail_cigar_free(
          parasail_result_get_cigar(result.get(), query.data(), m, target.data(), n, matrix));
      const int score = parasail_result_get_score(result.get());
      if (may_insert_all) return std::max<long>(score, -job.GapCost(m));
      return may_be_empty ? std::max(score, 0) : score;
    }
    throw std::runtime_error("parasail failed");
  };
}

Aligner NewAligner(const std::string& tool, const Job& job, const Fasta& targets,
                   const Fasta& queries) {
  if (tool == "Edlib") return Edlib(job);
  if (tool == "WFA2") return Wfa(job, wfa::WFAligner::MemoryHigh);
  if (tool == "BiWFA") return Wfa(job, wfa::WFAligner::MemoryUltralow);
  if (tool == "parasail") return Parasail(job, ParasailMatrix(job, targets, queries));
  throw std::runtime_error("unknown tool " + tool);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 12) {
    throw std::runtime_error("usage: peers TOOL MODE MATRIX A B O E O2 E2 TARGETS QUERIES");
  }
  const auto number = [argv](int i) { return std::stoi(argv[i]); };
  const Job job{argv[2], argv[3], number(4), number(5), number(6), number(7), number(8), number(9)};
  const Fasta targets(argv[10]), queries(argv[11]);
  const Aligner align = NewAligner(argv[1], job, targets, queries);

  const bool shared = targets.sequences.size() == 1;
  std::vector<long> scores(queries.sequences.size());
  const auto start = std::chrono::steady_clock::now();
  for (size_t i = 0; i < scores.size(); i++) {
    scores[i] = align(targets.sequences.at(shared ? 0 : i), queries.sequences[i]);
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  std::printf("%.9f\n", elapsed.count());
  for (const long score : scores) std::printf("%ld\n", score);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
