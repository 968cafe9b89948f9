;;; Tries the manual's set-up in real Emacs with the real server. Run it through .ci/editors.  -*- lexical-binding: t -*-

(require 'ert)
(require 'eglot)

(with-temp-buffer
  (insert-file-contents (expand-file-name "docs/editors.md" (getenv "KAKARI_CHECKOUT")))
  (search-forward "```elisp\n")
  (eval-region (point) (progn (search-forward "```") (match-beginning 0))))

(push (file-name-directory (getenv "KAKARI_EXECUTABLE")) exec-path)

(defun kakari-test-wait-for-findings (count)
  "Wait until the buffer has COUNT findings."
  (eglot--signal-textDocument/didChange)
  (with-timeout (60 (ert-fail (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))
    (while (progn (flymake-start) (accept-process-output nil 0.1) (/= (length (flymake-diagnostics)) count)))))

(ert-deftest a-grammar-is-checked-fixed-and-described ()
  (let ((folder (make-temp-file "[kakari] " t)))
    (unwind-protect
        (with-current-buffer (find-file (expand-file-name "g.kkr" folder))
          (should (derived-mode-p 'kakari-mode))
          (insert "S -> Nown [0.25] | Noun Noun\nNoun -> '猫'\n")
          (save-buffer)
          ;; Eglot starts after the command that opened the file.
          (run-hooks 'post-command-hook)
          (with-timeout (60 (ert-fail "no server"))
            (while (not (eglot-current-server)) (accept-process-output nil 0.1)))
          (kakari-test-wait-for-findings 1)

          (goto-char (point-min))
          (search-forward "Now")
          (cl-letf ((last-nonmenu-event ?\r)
                    ((symbol-function 'completing-read) (lambda (&rest _) "Change to `Noun`")))
            (eglot-code-actions (point) (point) nil t))
          (should (string-prefix-p "S -> Noun [0.25]" (buffer-string)))
          (kakari-test-wait-for-findings 0)

          (let* ((place (eglot--TextDocumentPositionParams))
                 (hover (jsonrpc-request (eglot-current-server) :textDocument/hover place)))
            (should (string-match-p "Probability 0.25" (eglot--hover-info (plist-get hover :contents))))))
      (delete-directory folder t))))

(ert-run-tests-batch-and-exit)
