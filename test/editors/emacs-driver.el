;;; emacs-driver.el --- What a user does, for tests in batch mode  -*- lexical-binding: t -*-

(require 'eglot)

(defun user-settle ()
  "Wait until the server has answered all that was sent."
  (eglot--signal-textDocument/didChange)
  (jsonrpc-request (eglot-current-server) :textDocument/foldingRange
                   (list :textDocument (eglot--TextDocumentIdentifier))
                   :timeout 60))

(defun user-open (name)
  "Visit the file NAME, and wait for its findings."
  (let ((eglot-sync-connect t))
    (find-file (expand-file-name name command-line-default-directory))
    (run-hooks 'post-command-hook))
  (flymake-start)
  (user-settle))

(defun user-diagnostics ()
  "Return the findings that Flymake shows, in the order of the file."
  (user-settle)
  (flymake-start)
  (sort (flymake-diagnostics) :key #'flymake-diagnostic-beg))

(defun user-findings ()
  "Return the line and the rule of each finding, sorted as text."
  (vconcat (sort (mapcar (lambda (diagnostic)
                           (let ((line (line-number-at-pos (flymake-diagnostic-beg diagnostic)))
                                 (text (flymake-diagnostic-text diagnostic)))
                             (string-match "\\[\\([a-z-]+\\)\\]" text)
                             (format "%d:%s" line (match-string 1 text))))
                         (user-diagnostics)))))

(defun user-choose (line title)
  "Apply the code action on LINE whose title has TITLE in it."
  (goto-char (point-min))
  (forward-line (1- line))
  (undo-boundary)
  (eglot-execute (eglot-current-server)
                 (seq-find (lambda (action) (string-search title (plist-get action :title)))
                           (eglot-code-actions (point) (line-end-position))))
  (undo-boundary))

(defun user-hover (text)
  "Return what ElDoc shows on the first TEXT."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0))
  (let (shown)
    (eglot-hover-eldoc-function (lambda (hover &rest _) (setq shown hover)))
    (with-timeout (30) (while (not shown) (accept-process-output nil 0.05)))
    (substring-no-properties shown)))

(defun user-report (result)
  "Hand RESULT to the test."
  (let ((coding-system-for-write 'utf-8-unix))
    (write-region (json-serialize result) nil "~/result")))

;;; emacs-driver.el ends here
